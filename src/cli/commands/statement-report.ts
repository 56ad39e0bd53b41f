import type { Discrepancy, Statement, StatementDetail } from '../../statements/index.js';
import { table } from '../table.js';

const FORMATS = { account_statement: 'account statement', release_report: 'release report' };
const MAX_SHOWN = 50;

export function summarizeStatement({ id, format, from, to, sellerId, mode, currency }: Statement): string {
  return `Statement ${id}: ${FORMATS[format]} from ${from} to ${to} (seller ${sellerId}, ${mode}, ${currency})`;
}

export function bridgeTable({ opening, closing, lines, bridge }: StatementDetail): string {
  const rows = [
    ['', 'Lines', 'Amount'],
    ['Opening balance', '', opening],
    ...bridge.map((step) => [step.account, String(step.lines), step.amount]),
    ['Closing balance', String(lines), closing],
  ];
  return table(rows, [1, 2]);
}

/** Alarms come first. */
export function discrepancyTable(discrepancies: readonly Discrepancy[]): string {
  if (discrepancies.length === 0) return 'No discrepancies.';
  const alarms = discrepancies.filter(({ alarm }) => alarm);
  const shown = [...alarms, ...discrepancies.filter(({ alarm }) => !alarm)].slice(0, MAX_SHOWN);
  const rows = shown.map(({ paymentId, status, onStatement, inLedger, difference, alarm, explanation }) => {
    const remark = explanation ? 'explained' : 'no alarm';
    return [paymentId, status, onStatement, inLedger, difference, alarm ? '' : remark];
  });
  const more = discrepancies.length - shown.length;
  return [
    `Discrepancies: ${discrepancies.length}. Alarms among them: ${alarms.length}.`,
    table([['Payment', 'Status', 'On statement', 'In ledger', 'Difference', ''], ...rows], [2, 3, 4]),
    ...(more > 0 ? [`${more} more are not shown. Use --json, or the dashboard.`] : []),
  ].join('\n');
}
