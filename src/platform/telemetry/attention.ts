import { Injectable } from '@nestjs/common';

/** Something that needs a person. */
export interface Concern {
  /** A fixed name in snake case, such as `dead_deliveries`. */
  kind: string;
  /** `error` when an order or the books may be wrong now. */
  severity: 'error' | 'warning';
  /** Tells the concerns of one kind apart: a handler, a seller, a setting. Null when the kind has only one. */
  subject: string | null;
  /** How many things it covers. */
  count: number;
  /** What is wrong and what to do, in English. It has no secret. */
  message: string;
  details?: ConcernDetails;
  /** Items with the same value show one problem, and make one alert. */
  problem?: string;
}

/** The facts of the message, for a program that words its own. Each kind has only those that apply to it. */
export interface ConcernDetails {
  app?: string;
  sellerId?: string | null;
  mode?: string;
  alias?: string | null;
  amount?: string | null;
  paidAmount?: string;
  /** The money that no order accounts for. */
  heldAmount?: string;
  /** The book that holds the money, when the order is declared in another. */
  paidIn?: { sellerId: string; mode: string; currency: string | null };
  handler?: string;
  /** The first resource that could not be read. */
  resource?: { topic: string; id: string };
  /** When a handler's `Retry-After` ends. */
  until?: string;
  /** When the first of its orders was paid. */
  since?: string;
  currency?: string | null;
  deadline?: string;
  backlog?: number;
  statementId?: string;
  /** The first few periods that it concerns, as the seller's days. Both ends are included. */
  periods?: { from: string; to: string }[];
  reason?: string | null;
  /** The first orders that it concerns. A payment's id stands for an order whose reference is not known. */
  orders?: string[];
  /** A fixed name in snake case for why it happens, such as `paused`. */
  cause?: string;
  /** The dashboard's page where it is fixed, as the part of its URL from `#` on. */
  link?: string;
}

/** These kinds hold whatever the cause. An item of another kind that has the same `problem` only names a cause. */
export const OUTCOMES: readonly string[] = ['stuck_order', 'unclaimed_money', 'not_receiving', 'unchecked_sales'];

/** The most items that one kind lists. */
export const MAX_LISTED = 100;

/** Takes the first items of a kind and their `total`. Those that are not listed become one item with no subject. */
export function withRest(listed: readonly Concern[], total: number): Concern[] {
  const [first] = listed;
  const count = total - listed.length;
  if (!first || count <= 0) return [...listed];
  const message = `${count} more of this kind are not listed. They appear as the others are resolved.`;
  return [...listed, { kind: first.kind, severity: first.severity, subject: null, count, message }];
}

export function linkToOrder(order: string): string {
  return `#/timeline?${new URLSearchParams({ q: order }).toString()}`;
}

export type ConcernCheck = () => Promise<readonly Concern[]> | readonly Concern[];

/** What needs a person now. Each feature adds the checks for its own data. */
@Injectable()
export class Attention {
  private readonly checks: ConcernCheck[] = [];

  /** A check only reads, makes no call to Mercado Pago, and returns a bounded list. */
  add(check: ConcernCheck): void {
    this.checks.push(check);
  }

  /** Errors first. */
  async list(): Promise<Concern[]> {
    const concerns: Concern[] = [];
    // One at a time, so that a dashboard takes only one connection.
    for (const check of this.checks) concerns.push(...(await check()));
    const having = (severity: Concern['severity']): Concern[] => concerns.filter((one) => one.severity === severity);
    return [...having('error'), ...having('warning')];
  }
}
