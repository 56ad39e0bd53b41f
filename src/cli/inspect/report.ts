import type { Mode } from '../../mercadopago/index.js';
import type { Amount } from '../../platform/values/money.js';
import type { Figures } from '../../projections/ledger/index.js';
import type { Discrepancy, StatementDetail } from '../../statements/index.js';
import type { AssumptionResult } from './fit/assumption.js';

/** What `recibo inspect --json` prints. */
export interface Report {
  /** Null when Mercado Pago did not identify the account. */
  account: { sellerId: string; mode: Mode; currency: string | null; timeZone: string } | null;
  /** The seller's days, both included. */
  from: string;
  to: string;
  /** False when a gap makes the figures or the findings incomplete. */
  complete: boolean;
  gaps: Gap[];
  totals: Total[];
  releases: { day: string; currency: string; amount: Amount }[];
  disputes: Dispute[];
  statements: StatementDetail[];
  discrepancies: Discrepancy[];
  /** How many orders the file has. Null without `--orders`. */
  orders: number | null;
  /** The file's names of the columns that were read as the reference, the amount and shipped. */
  orderColumns: string[];
  findings: Finding[];
  /** How many cases of each kind were left out, or were read in a way that the user should know of. */
  notes: Notes;
  fit: AssumptionResult[];
}

/** Something that the report lacks. Only `permission` leaves it complete, since an account may not have that product. */
export interface Gap {
  kind: 'token' | 'unreachable' | 'payments' | 'resources' | 'permission' | 'lookups' | 'statement';
  detail: string;
}

export interface Total extends Figures {
  month: string;
  currency: string;
}

export interface Dispute {
  kind: 'chargeback' | 'claim' | 'mediation';
  /** Null when only its payment shows it. */
  id: string | null;
  reference: string | null;
  paymentIds: readonly string[];
  amount: Amount | null;
  currency: string | null;
  deadline: string | null;
}

export const FINDING_KINDS = [
  'paid_not_shipped',
  'shipped_not_paid',
  'underpaid',
  'paid_twice',
  'refunded_after_shipping',
  'unknown_order',
] as const;

export interface Finding {
  kind: (typeof FINDING_KINDS)[number];
  reference: string | null;
  paymentIds: string[];
  amount: Amount;
  currency: string;
}

export type Note =
  | 'other_mode'
  | 'outside_period'
  | 'at_edge'
  | 'not_judged'
  | 'not_fetched'
  | 'overpaid'
  | 'shared_reference'
  | 'before_file'
  | 'loose_reference'
  | 'no_reference'
  | 'repeated_row'
  | 'blank_shipped';

export type Notes = Partial<Record<Note, number>>;

export function addNote(notes: Notes, note: Note, count = 1): void {
  if (count > 0) notes[note] = (notes[note] ?? 0) + count;
}
