import type { Fields } from '../platform/values/fields.js';
import { ApiError } from './api-error.js';

/** The number of all results, on every page. Null when the response does not say. */
export function totalOf(response: Fields): number | null {
  return response.object('paging').integer('total') ?? response.integer('total');
}

/** The results of one page of a search. A response that is not a page must never pass for an empty one. */
export function resultsOf(path: string, response: Fields, list = 'results'): Fields[] {
  if (Array.isArray(response.json[list]) || totalOf(response) === 0) return response.objects(list);
  throw new ApiError(`GET ${path}: Mercado Pago returned no list of results`, undefined, { path });
}
