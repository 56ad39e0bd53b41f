import type { LineFilter } from '../lines/search-lines.js';
import type { DiscrepancyFilter } from '../matching/discrepancy-queries.js';
import type { Statement } from '../statement.js';

const MOST_OF_A_PART = 40;

export function nameOfStatement({ from, to }: Statement, filter: { account?: string; paymentId?: string }): string {
  return join(['statement', from, 'to', to, filter.account, filter.paymentId]);
}

export function nameOfLines({ sellerId, mode, currency, account, label, q, from, to, position }: LineFilter): string {
  const period = from === to ? [from] : [from && (to ? from : `from-${from}`), to && `to-${to}`];
  return join(['statement-lines', sellerId, mode, currency, account, label, q, ...period, position]);
}

export function nameOfDiscrepancies({ sellerId, mode, currency, status, alarm }: DiscrepancyFilter): string {
  const kind = alarm ? 'alarms' : 'no-alarm';
  return join(['discrepancies', sellerId, mode, currency, status, alarm === undefined ? undefined : kind]);
}

/** A part can be a user's text, and the name goes into a header and onto a disk. */
function join(parts: readonly (string | undefined)[]): string {
  const plain = (part: string): string => part.normalize('NFD').replace(/\p{M}/gu, '').slice(0, MOST_OF_A_PART);
  return parts.flatMap((part) => plain(part ?? '').match(/\w+/g) ?? []).join('-');
}
