import { isDeepStrictEqual } from 'node:util';
import { PAYMENT, type Payment, readPayment } from '../../contexts/payments/index.js';
import { businessNow } from '../../platform/values/clock.js';
import { Fields } from '../../platform/values/fields.js';
import { isObject, type JsonObject } from '../../platform/values/json.js';
import { sha256 } from '../../platform/values/secrets.js';
import { SECOND } from '../../platform/values/time.js';
import { byCount, isMisdated, type Movement } from '../../sync/index.js';

export interface StoredPayment {
  state: Payment;
  /** Mercado Pago's stored response, under the name of its column. */
  answer: JsonObject;
}

/** One result of the search, beside what is stored. */
export interface Listing {
  id: string;
  /** Null also for a date that is too far ahead, which the stored state may never reach. */
  updatedAt: string | null;
  /** `ahead` has a change that is not stored yet. `unlike` differs, perhaps only because the search has another format. */
  verdict: 'known' | 'unlike' | 'ahead';
  /** Stays the same for as long as the search shows the same. */
  digest: string;
}

/** The only sign of a refund in a search result that has no `refunds` list. */
const REFUNDED = 'transaction_amount_refunded';

export function toListing(result: Fields, sellerId: string, stored: StoredPayment | undefined): Listing {
  const shown = [tryToRead(result, sellerId) ?? result.json, result.text(REFUNDED)];
  const verdict = stored ? judge(result, sellerId, stored) : 'ahead';
  // A stale read can replace a version that was already fetched once, and then that version needs another fetch.
  if (verdict === 'unlike' && stored?.state.status !== result.text('status')) shown.push(stored!.state.status);
  const [id, updatedAt] = [result.requiredText('id'), result.time('date_last_updated')];
  return {
    id,
    updatedAt: isMisdated({ id, updatedAt }, businessNow()) ? null : updatedAt,
    verdict,
    digest: sha256(JSON.stringify(shown)).toString('base64'),
  };
}

function judge(result: Fields, sellerId: string, { state, answer: response }: StoredPayment): Listing['verdict'] {
  const time = bySecond(result.time('date_last_updated'), state.updatedAt);
  if (time === 'forward') return 'ahead';

  const completed = new Fields(overlay(response, result.json));
  const listed = tryToRead(completed, sellerId);
  // Usually the search lags. But the stored date may be the wrong one, and then it must not hide later changes.
  if (time === 'back')
    return isMisdated(state, businessNow()) || (listed && PAYMENT.stepsBack?.(state, listed)) ? 'unlike' : 'known';
  if (!listed) return 'unlike';
  if (PAYMENT.stepsBack?.(state, listed) || fillsGap(listed, state)) return 'ahead';
  // A mediation that is won in the second in which it opened looks like a step back.
  if (state.status === 'in_mediation' && listed.status !== state.status) return 'ahead';
  const isSame = isDeepStrictEqual({ ...listed, updatedAt: state.updatedAt }, state);
  return isSame && completed.text(REFUNDED) === new Fields(response).text(REFUNDED) ? 'known' : 'unlike';
}

/** A null in a payment's first response looks like a payment that has no such value. Only the search shows otherwise. */
function fillsGap(listed: Payment, stored: Payment): boolean {
  const facts = ({ externalReference, approvedAt, charges }: Payment): boolean[] => [
    externalReference !== null,
    approvedAt !== null,
    // Charges with no id come from `fee_details`, which leaves out taxes and freight.
    charges.some(({ id }) => id !== null),
  ];
  return facts(listed).some((isListed, index) => isListed && !facts(stored)[index]);
}

/** What the search leaves out is taken to be as it was. */
function overlay(stored: unknown, listed: unknown): unknown {
  if (!isObject(stored) || !isObject(listed)) return listed ?? stored;
  const shown = Object.entries(listed).map(([name, value]): [string, unknown] => [
    name,
    Object.hasOwn(stored, name) ? overlay(stored[name], value) : value,
  ]);
  return { ...stored, ...Object.fromEntries(shown) };
}

/** One unreadable result must not stop the search: its own fetch will say what is wrong with it. */
export function tryToRead(result: Fields, sellerId: string): Payment | undefined {
  try {
    return readPayment(result, sellerId);
  } catch {
    return undefined;
  }
}

/** Compares whole seconds. If either time is missing, it returns `none`, so the content decides. */
function bySecond(listed: string | null, stored: string | null): Movement {
  if (listed === null || stored === null) return 'none';
  const secondOf = (time: string): number => Math.floor(Date.parse(time) / SECOND);
  return byCount(secondOf(listed), secondOf(stored));
}
