/** An HTTP response. A string body is sent as it is; anything else as JSON. */
export interface Reply {
  status: number;
  body?: unknown;
  headers?: Record<string, string>;
}

export function ok(body: unknown): Reply {
  return { status: 200, body };
}

export function failure(status: number, error: string, message: string, causeCode?: number): Reply {
  const cause = causeCode === undefined ? [] : [{ code: causeCode, description: message, data: null }];
  return { status, body: { message, error, status, cause } };
}

export function unauthorized(): Reply {
  return { status: 401, body: { message: 'invalid access token' } };
}

/** Each family of endpoints has its own way to say that it has no such resource. */
export function notFound(path: string): Reply {
  if (/^\/v1\/payments\/\d+$/.test(path)) return failure(404, 'not_found', 'Payment not found', 2000);
  if (path.startsWith('/v1/payments/')) {
    return { status: 404, body: { error: 'resource not found', message: 'No resource at this path' } };
  }
  if (path.startsWith('/v1/orders/ORD')) return ordersFailure(404, 'order_not_found', 'Order not found');
  if (path.startsWith('/v1/orders/')) return ordersFailure(400, 'invalid_path_param', 'Malformed order id');
  return failure(404, 'not_found', 'Resource not found');
}

export function isOrdersPath(path: string): boolean {
  return /^\/v1\/orders(\/|$)/.test(path);
}

export function ordersFailure(status: number, code: string, message: string): Reply {
  return { status, body: { errors: [{ code, message, details: [] }] } };
}
