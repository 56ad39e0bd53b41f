import type { INestApplicationContext } from '@nestjs/common';
import { type Account, ApiError, isTokenRefused, modeOfAccount, SellerPaused } from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import { LocalDays } from '../../platform/values/local-days.js';
import { OrdersWithoutPayment } from '../../projections/receivables/index.js';
import { type Backfill, PaymentSearch } from '../../reconciliation/index.js';
import { TopicRegistry } from '../../sync/index.js';
import { AccountReader, type UnfinishedFetches } from './account-reader.js';
import { PAYMENT_SEARCH } from './call-log.js';
import { findFaults } from './findings/find-faults.js';
import { NO_CURRENCY } from './findings/judge.js';
import { Assumption, ASSUMPTIONS } from './fit/assumption.js';
import { checkOrders, checkResponses, checkSearches } from './fit/reading-fit.js';
import { checkSearchResults, gapsOfSample } from './fit/search-sample.js';
import { readDisputes } from './money/disputes.js';
import { matchStatements } from './money/statements.js';
import { readReleases, readTotals } from './money/totals.js';
import { readOrders } from './orders/read-orders.js';
import { periodOf } from './period.js';
import { addNote, type Gap, type Report } from './report.js';
import { survey } from './survey.js';

export interface InspectionRequest {
  from?: string;
  to?: string;
  orders?: { content: Buffer; savedAt: number };
  statements: readonly string[];
}

/** Reads the account into an empty database, and reports. What Mercado Pago does not return becomes a gap of the report. */
export async function inspect(
  recibo: INestApplicationContext,
  request: InspectionRequest,
  stopping: AbortSignal,
): Promise<Report> {
  const reader = new AccountReader(recibo, stopping);
  const owner = await reader.identify().catch((error: unknown) => {
    if (error instanceof ApiError || error instanceof SellerPaused) return error;
    throw error;
  });
  return owner instanceof Error ? reportNoAccount(reader, request, owner) : reportOn(reader, request, owner);
}

async function reportOn(
  reader: AccountReader,
  request: InspectionRequest,
  { account, currency }: { account: Account; currency: string | null },
): Promise<Report> {
  const { recibo, calls } = reader;
  const [database, days] = [recibo.get(Database), LocalDays.of({ currency: currency ?? undefined })];
  const book = { sellerId: account.sellerId, mode: modeOfAccount(account) };
  const now = await recibo.get(PaymentSearch).now();
  const { begin, end, ...period } = periodOf(request, days, now);
  const file = request.orders && (await readOrders(request.orders.content, currency));

  // Until now, whatever the period's end: the search finds an older payment only by its last change.
  const backfill = await reader.backfill(begin, now + 1);
  const hasSearchFailed = backfill.searching || calls.hasFailed(PAYMENT_SEARCH);
  const fetches = await reader.unfinished();
  const found = await survey(recibo, book);
  const searchResults = hasSearchFailed ? [] : [await checkSearchResults(reader, account, begin, Math.min(end, now))];
  const faults = await findFaults(reader, {
    account,
    mode: book.mode,
    orders: file?.byReference,
    backfill,
    begin,
    end,
    savedAt: Math.min(request.orders?.savedAt ?? now, now),
    currency: currency ?? NO_CURRENCY,
    operationTypes: found.operationTypes,
  });
  const { statements, discrepancies, labels, ...matched } = await matchStatements(reader, request.statements);

  const gaps = [
    ...gapsOf(backfill, fetches, hasSearchFailed),
    ...searchResults.flatMap(gapsOfSample),
    ...faults.gaps,
    ...matched.gaps,
    ...calls.deniedRoutes(),
  ];
  const notes = { ...faults.notes, ...file?.notes };
  addNote(notes, 'other_mode', found.otherMode);
  const { statuses, operationTypes, charges, netAmounts } = found.fit;
  return {
    account: { ...book, currency, timeZone: days.timeZone },
    ...period,
    complete: gaps.every(({ kind }) => kind === 'permission'),
    gaps,
    totals: await readTotals(database, book, period),
    releases: await readReleases(recibo, book),
    disputes: await readDisputes(database, book, found.heldSales),
    statements,
    discrepancies,
    orders: file?.byReference.size ?? null,
    orderColumns: file?.columns ?? [],
    findings: faults.findings,
    notes,
    fit: fitOf([
      calls.toAssumption(),
      checkSearches(backfill, recibo.get(TopicRegistry).all(), hasSearchFailed),
      checkResponses(found.accepted, found.anomalies, fetches),
      statuses,
      operationTypes,
      charges,
      netAmounts,
      await checkOrders(recibo.get(OrdersWithoutPayment)),
      ...searchResults,
      labels,
    ]),
  };
}

function reportNoAccount({ calls }: AccountReader, request: InspectionRequest, error: Error): Report {
  const { from, to } = periodOf(request, LocalDays.of({}), Date.now());
  const gaps: Gap[] = [{ kind: isTokenRefused(error) ? 'token' : 'unreachable', detail: error.message }];
  const nothing = {
    totals: [],
    releases: [],
    disputes: [],
    statements: [],
    discrepancies: [],
    orders: null,
    orderColumns: [],
    findings: [],
    notes: {},
  };
  return { account: null, from, to, complete: false, gaps, ...nothing, fit: fitOf([calls.toAssumption()]) };
}

function gapsOf({ status, sellers }: Backfill, fetches: readonly UnfinishedFetches[], hasSearchFailed: boolean): Gap[] {
  const failing = fetches.filter(({ failure }) => failure !== null);
  const details = [
    ...sellers[0]!.problems,
    ...failing.map(({ topic, count, reason }) => `Fetches of ${topic} that failed: ${count}. ${reason}`),
  ];
  if (details.length === 0 && (status === 'running' || fetches.length > 0))
    details.push('The reading made no progress, and was ended');
  return details.map((detail) => ({ kind: hasSearchFailed ? 'payments' : 'resources', detail }));
}

/** Every assumption is listed, also one that nothing was checked against. */
function fitOf(checked: readonly Assumption[]): Report['fit'] {
  return ASSUMPTIONS.map((name) => (checked.find((one) => one.name === name) ?? new Assumption(name)).result);
}
