import { isDeepStrictEqual } from 'node:util';
import type { Payment } from '../../../contexts/payments/index.js';
import { type Account, MercadoPagoClient } from '../../../mercadopago/index.js';
import { groupBy } from '../../../platform/values/group-by.js';
import { PaymentSearch, SETTLED_AFTER_MS, tryToRead } from '../../../reconciliation/index.js';
import type { AccountReader } from '../account-reader.js';
import type { Gap } from '../report.js';
import { Assumption } from './assumption.js';

const PAGES = 5;
const SAMPLE_SIZE = 30;

/** What decides the ledger or a receivable. */
const COMPARED = [
  'status',
  'statusDetail',
  'isSale',
  'currency',
  'amount',
  'shippingAmount',
  'netAmount',
  'charges',
  'refunds',
  'externalReference',
  'ordersApiId',
  'released',
  'releaseAt',
  'approvedAt',
] as const;

/** A backfill trusts old search results. This fetches some results, from all parts of the period, and compares them. */
export async function checkSearchResults(
  reader: AccountReader,
  account: Account,
  begin: number,
  end: number,
): Promise<Assumption> {
  const { recibo, stopping: signal } = reader;
  const [search, assumption] = [recibo.get(PaymentSearch), new Assumption('search_results')];
  const listed = new Map<string, Payment>();
  try {
    for (let page = 0; page < PAGES; page++) {
      const scan = { range: 'date_created', begin: Math.floor(begin + (page * (end - begin)) / PAGES), end } as const;
      const { payments } = await reader.withRetries(() => search.read(account, scan, signal));
      for (const payment of payments.flatMap((one) => tryToRead(one, account.sellerId) ?? []))
        listed.set(payment.id, payment);
    }
    for (const payment of chooseSample([...listed.values()])) {
      const path = `/v1/payments/${payment.id}`;
      const response = await reader.withRetries(() => recibo.get(MercadoPagoClient).get(account, path, { signal }));
      compare(assumption, payment, tryToRead(response, account.sellerId));
    }
  } catch {
    // The call log has the route and its status.
    assumption.skip(Math.max(1, Math.min(listed.size, SAMPLE_SIZE) - assumption.result.checked));
  }
  return assumption;
}

/** Takes one of each kind of payment before a second of any, and spreads each kind over the period. */
function chooseSample(payments: readonly Payment[]): Payment[] {
  const kinds = groupBy(payments, ({ status, statusDetail, methodType, operationType, charges }) =>
    [status, statusDetail, methodType, operationType, charges.length].join(),
  );
  const ranked = [...kinds.values()].flatMap((ofKind) => {
    const gap = Math.ceil(ofKind.length / SAMPLE_SIZE);
    return ofKind.filter((_payment, index) => index % gap === 0).map((payment, rank) => ({ payment, rank }));
  });
  return ranked
    .sort((left, right) => left.rank - right.rank)
    .slice(0, SAMPLE_SIZE)
    .map(({ payment }) => payment);
}

function compare(assumption: Assumption, listed: Payment, fetched: Payment | undefined): void {
  if (!fetched) return void assumption.fail('the fetch cannot be read', { id: listed.id });
  const differing = COMPARED.filter((field) => !isDeepStrictEqual(listed[field], fetched[field]));
  const isLag =
    fetched.updatedAt !== listed.updatedAt && Date.parse(fetched.updatedAt ?? '') > Date.now() - SETTLED_AFTER_MS;
  if (differing.length > 0 && isLag) assumption.skip();
  else assumption.check(listed.id, differing.join(', ') || undefined);
}

/** The figures rest on the search results, so they are in doubt unless the sample has confirmed those. */
export function gapsOfSample({ result: { failed, checked, unchecked, causes } }: Assumption): Gap[] {
  if (failed > 0)
    return [
      { kind: 'resources', detail: `Search results differ from their payments in: ${Object.keys(causes).join('; ')}` },
    ];
  return checked === 0 && unchecked > 0
    ? [{ kind: 'resources', detail: 'No search result could be compared with its payment' }]
    : [];
}
