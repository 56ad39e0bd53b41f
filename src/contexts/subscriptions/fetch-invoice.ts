import { ApiError, isNotFound, resultsOf, totalOf } from '../../mercadopago/index.js';
import type { Fields } from '../../platform/values/fields.js';
import type { Sync } from '../../sync/index.js';

const MAX_RESULTS = 1000;

/** Fetching an authorized payment by id can return 404 although the search lists it. */
export async function fetchInvoice(sync: Sync): Promise<Fields> {
  try {
    return await sync.fetch(`/authorized_payments/${sync.id}`);
  } catch (error) {
    const found = isNotFound(error) && (await search(sync).catch(unlessRefused));
    if (found) return found;
    throw error;
  }
}

/** Compares ids itself, in case the search ignores that filter. */
async function search(sync: Sync): Promise<Fields | undefined> {
  return (await searchInvoices(sync, { id: sync.id })).find((result) => result.text('id') === sync.id);
}

/** Reads up to 1,000 results. A filter that Mercado Pago honours has far fewer. */
export async function searchInvoices(sync: Sync, filter: Record<string, string>): Promise<Fields[]> {
  const path = '/authorized_payments/search';
  const invoices: Fields[] = [];
  for (;;) {
    const response = await sync.fetch(path, { query: { ...filter, offset: String(invoices.length) } });
    const results = resultsOf(path, response);
    invoices.push(...results);
    if (results.length === 0 || invoices.length >= Math.min(MAX_RESULTS, totalOf(response) ?? 0)) return invoices;
  }
}

/** If the search is refused, the caller throws the original 404. Any other error is thrown, so the job is retried. */
function unlessRefused(error: unknown): undefined {
  if (error instanceof ApiError && [400, 403, 404].includes(error.status ?? 0)) return undefined;
  throw error;
}
