import { ApiError } from '../../mercadopago/index.js';

/** For a failed call about a seller's tokens. A job would mistake its status for the response about the job's resource. */
export function withoutStatus({ message, details }: ApiError): ApiError {
  return new ApiError(message, undefined, details);
}
