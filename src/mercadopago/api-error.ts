/** Mercado Pago did not return what was asked for. The message is safe to store and log. */
export class ApiError extends Error {
  constructor(
    message: string,
    /** Missing when no usable response came: a network error, a time-out, a body that is not JSON. */
    readonly status?: number,
    readonly details: {
      /** The path of the request that failed. */
      readonly path?: string;
      readonly code?: string | null;
      /** The codes in the `cause` of the Payments API. */
      readonly causes?: readonly string[];
      readonly retryAfterMs?: number;
      readonly tokenRefused?: boolean;
    } = {},
  ) {
    super(message);
    this.name = 'ApiError';
  }
}

/** A process in test mode fetched a live resource while a live process runs. It would wake no handler for it. */
export class LeftToLiveProcess extends ApiError {
  constructor(path: string) {
    super(`GET ${path}: this process is in test mode. Only a process in live mode fetches live resources`);
  }
}

/** The call was not made, because Mercado Pago asked for a pause that has not ended. */
export class SellerPaused extends Error {
  constructor(readonly remainingMs: number) {
    super('Mercado Pago asked for a pause in the calls for this seller');
    this.name = 'SellerPaused';
  }
}

export function isNotFound(error: unknown): boolean {
  return error instanceof ApiError && error.status === 404;
}

export function isTokenRefused(error: unknown): boolean {
  return error instanceof ApiError && (error.details.tokenRefused ?? (error.status === 401 || error.status === 403));
}

/** Whether Mercado Pago says that this token cannot have what was asked for. Its endpoints use any of these for that. */
export function isRefusal(error: unknown): error is ApiError {
  return error instanceof ApiError && [400, 401, 403, 404].includes(error.status ?? 0);
}

/** Whether a search failed because the account lacks its product. The Orders API also refuses every `TEST-` token. */
export function lacksProduct(error: unknown, { testToken }: { testToken: boolean } = { testToken: false }): boolean {
  if (!(error instanceof ApiError)) return false;
  const refusesTestToken = testToken && error.status === 401 && error.details.code === 'invalid_credentials';
  return refusesTestToken || error.status === 403 || error.status === 404;
}
