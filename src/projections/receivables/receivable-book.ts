import { isDeepStrictEqual } from 'node:util';
import { EVENT_TRACES, type NewEvent, newEvent } from '../../events/index.js';
import { businessTime } from '../../platform/database/database-time.js';
import type { Transaction } from '../../platform/database/database.js';
import { lockUnlessHeldByCaller } from '../../platform/database/locks.js';
import { businessNow } from '../../platform/values/clock.js';
import { groupBy } from '../../platform/values/group-by.js';
import { loadMoney, moneyOf } from './load-money.js';
import { ReceivablePaid } from './receivable.events.js';
import { LOAD_RECEIVABLES, SAVE_RECEIVABLES } from './receivables.sql.js';
import { nameOf, type ReceivableKey } from './reference.js';
import { type Review, reviewLater } from './review-later.js';
import { MONEY_OF_REFERENCES } from './sales.sql.js';
import { settle, type Settlement, type Standing, withhold } from './settlement.js';
import { type Action, termsAfter } from './terms.js';
import { revive, type UnsentEvent } from './unsent-events.js';

type Stored = ReceivableKey & { standing: Standing; revision: number; unsent: UnsentEvent[] | null };
type Change = Review & Settlement & { revision: number; paidAnEarlierOrder: boolean };

/** An action on one receivable. */
export type Instruction = ReceivableKey & { action: Action };

interface Options {
  /** For a caller's transaction, which must not take the log's lock. The events stay in the row until its next review. */
  keepsEvents?: boolean;
}

/** Applies actions at the database's time, so that processes with different clocks agree on what has expired. */
export async function act(
  tx: Transaction,
  instructions: readonly Instruction[],
  app: string,
  options?: Options,
): Promise<NewEvent[]> {
  const now = new Date(await businessTime(tx)).toISOString();
  return review(
    tx,
    instructions.map(({ action, ...key }) => ({ ...key, app, origin: 'admin', action: { ...action, now } })),
    options,
  );
}

/**
 * Brings receivables up to date with their sales, and returns the events that this makes. One that a caller's transaction
 * holds is reviewed later, and without its action. So call `waitForCallers` first, unless the action can be repeated.
 */
export async function review(
  tx: Transaction,
  reviews: readonly Review[],
  { keepsEvents }: Options = {},
): Promise<NewEvent[]> {
  if (reviews.length === 0) return [];
  const withheld = new Set(reviews.filter(({ withholds }) => withholds).map(nameOf));
  const distinct = new Map(reviews.map((one) => [nameOf(one), { ...one, withholds: withheld.has(nameOf(one)) }]));
  // Also for those not declared: of a declaration and a payment at the same moment, the second must see the first.
  const held = await lockUnlessHeldByCaller(tx, [...distinct.keys()]);
  await reviewLater(
    tx,
    [...held].map((name) => distinct.get(name)!).filter(({ action }) => !action),
  );
  const free = [...distinct.values()].filter((one) => !held.has(nameOf(one)));
  const stored = groupBy(await tx.query<Stored>(LOAD_RECEIVABLES, namesOf(free)), nameOf);
  const declared = free.filter((one) => one.action?.type === 'declare' || stored.has(nameOf(one)));
  if (declared.length === 0) return [];
  const money = await loadMoney(tx, MONEY_OF_REFERENCES, namesOf(declared));

  const changes = declared.flatMap((one) => {
    const [previous] = stored.get(nameOf(one)) ?? [];
    const { since } = termsAfter(previous?.standing.state, one.action)!;
    const settled = settle(previous?.standing, moneyOf(one, since, money), one.action)!;
    const { events, ...standing } = one.withholds ? withhold(previous!.standing, settled) : settled;
    if (isDeepStrictEqual(standing, previous?.standing) && !previous?.unsent) return [];
    const change = { ...one, ...standing, revision: (previous?.revision ?? 0) + 1 };
    const made = toEvents({ ...change, events, paidAnEarlierOrder: previous?.standing.wasPaid === true });
    const all = [...(previous?.unsent ?? []).map(revive), ...made];
    return { row: { ...change, unsent: keepsEvents && all.length > 0 ? all : null }, events: all };
  });
  if (changes.length > 0) await tx.query(SAVE_RECEIVABLES, [JSON.stringify(changes.map(({ row }) => row))]);
  return changes.flatMap(({ events }) => events);
}

function namesOf(keys: readonly ReceivableKey[]): [references: string[], sellerIds: string[]] {
  return [keys.map(({ reference }) => reference), keys.map(({ sellerId }) => sellerId)];
}

function toEvents(change: Change): NewEvent[] {
  const { reference, sellerId, mode, app, origin, state, revision, events, trace } = change;
  const resource = { kind: 'receivable', id: reference };
  const facts = { sellerId, mode, origin, resource, data: { receivable: state } };
  const now = { app, occurredAt: change.action?.now ?? new Date(businessNow()).toISOString(), historical: false };
  const order = change.paidAnEarlierOrder ? `${mode}:${change.paidBySaleOf}` : mode;
  return events.map(({ event, cause }) => {
    const key = event === ReceivablePaid ? `${event.type}:${order}` : `${event.type}:${mode}@${revision}`;
    const made = newEvent(event, key, { ...facts, ...(cause ?? now) });
    if (trace) EVENT_TRACES.set(made.event, trace);
    return made;
  });
}
