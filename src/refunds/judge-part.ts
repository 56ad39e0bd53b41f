import { type Amount, compare } from '../platform/values/money.js';
import { HOUR } from '../platform/values/time.js';
import type { Part } from './part.js';
import type { Refusal } from './refusals.js';

/** Mercado Pago states 24 hours for the keys of some orders, and nothing for the rest. */
export const KEY_MEMORY_MS = 23 * HOUR;

export interface SeenRefund {
  id: string;
  amount: Amount | null;
  state: 'done' | 'processing' | 'failed';
}

/** What a fetch shows of a part's payment or order. */
export interface Evidence {
  /** Without those that another request has claimed. */
  refunds: readonly SeenRefund[];
  /** Whether it is wholly refunded and lists no refund, as an order may. */
  isRefundedUnlisted: boolean;
}

export type Verdict =
  /** `wasKnown`: the refund is older than the part. Mercado Pago has matched its key to a request that a restore removed. */
  | { next: 'done'; refundId: string | null; wasKnown: boolean }
  /** With no reason, the request keeps the reason of its last response. */
  | { next: 'fail'; reason?: string }
  | { next: 'send' | 'fetch_again' | 'processing' };

/** Only a fetch decides that money has gone back. `confirmMs` is how long a fetch may lag behind a call. */
export function judgePart(
  part: Part,
  { refunds, isRefundedUnlisted }: Evidence,
  now: number,
  confirmMs: number,
): Verdict {
  const { namedId, known, response } = part;
  const fitting = refunds.filter(
    ({ id, amount }) => (id === namedId || !known.includes(id)) && compare(amount ?? part.amount, part.amount) === 0,
  );
  const named = fitting.filter(({ id }) => id === namedId);
  const candidates = !part.isInDoubt ? [] : named.length > 0 ? named : fitting;
  const done = candidates.find(({ state }) => state === 'done');
  if (done) return { next: 'done', refundId: done.id, wasKnown: known.includes(done.id) };
  if (isRefundedUnlisted && part.isInDoubt) return { next: 'done', refundId: null, wasKnown: false };
  if (candidates.some(({ state }) => state === 'processing')) return { next: 'processing' };
  if (named.length > 0) return { next: 'fail', reason: 'Mercado Pago accepted the refund, and then rejected it' };

  if (response?.verdict === 'refused' && part.isProbe && !part.isInDoubt) return { next: 'fail' };
  if (response && now - response.at < confirmMs) return { next: 'fetch_again' };
  if (response?.verdict === 'refused') return { next: 'fail' };
  if (now - part.plannedAt < KEY_MEMORY_MS) return { next: 'send' };
  return { next: part.isInDoubt ? 'fetch_again' : 'fail' };
}

/** Store this before the call, since the process can die during it. */
export function beforeCall(part: Part): Part {
  return { ...part, sends: part.sends + 1, isInDoubt: true, response: undefined };
}

/** `part` is as it was before the call. `result` is its refusal, or else the id of the refund that its response named. */
export function afterCall(part: Part, result: Refusal | { namedId: string | undefined }, now: number): Part {
  const sent = beforeCall(part);
  if (typeof result === 'object')
    return { ...sent, namedId: result.namedId ?? part.namedId, response: { verdict: 'accepted', at: now } };
  if (result === 'unknown') return sent;
  // Had an earlier call refunded, the same key would return that refund. But "nothing is left" may be that call's effect.
  const isFinal = result === 'permanent' ? part.namedId === undefined : result === 'exhausted' && !part.isInDoubt;
  return { ...sent, isInDoubt: part.isInDoubt, response: isFinal ? { verdict: 'refused', at: now } : undefined };
}
