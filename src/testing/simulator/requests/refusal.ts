import { failure, isOrdersPath, notFound, ordersFailure, type Reply } from '../replies.js';

/** How each API names a refusal. The classic APIs always respond with 400. */
export interface Reason {
  /** The classic APIs' `cause[].code`. */
  cause?: number;
  /** The Orders API's `errors[].code`. Default `property_value`. */
  code?: string;
  /** The Orders API's HTTP status. Default 400. */
  status?: number;
}

/** A request that changed nothing. */
export class Refusal extends RangeError {
  constructor(
    message: string,
    readonly reason: Reason = {},
  ) {
    super(message);
  }
}

/** The seller has no resource at the path. */
export class Missing extends RangeError {
  constructor(readonly path: string) {
    super(`There is nothing at ${path}`);
  }
}

/** The error in the envelope of the API that the path belongs to. */
export function refusalReply(path: string, error: RangeError): Reply {
  if (error instanceof Missing) return notFound(error.path);
  const { cause, code = 'property_value', status = 400 }: Reason = error instanceof Refusal ? error.reason : {};
  if (isOrdersPath(path)) return ordersFailure(status, code, error.message);
  return failure(400, 'bad_request', error.message, cause);
}
