import { groupBy } from '../../../platform/values/group-by.js';
import { sum } from '../../../platform/values/money.js';
import { FIGURES } from '../../../projections/ledger/index.js';
import type { Report } from '../report.js';
import { type Block, heading, money, paragraph, someIds, type Style, tableOf } from './blocks.js';

const CHARTED = ['sales', 'refunds', 'fees', 'chargebacks'] as const;

export function moneyBlocks(report: Report, style: Style): Block[] {
  return [totalBlocks, releaseBlocks, disputeBlocks, statementBlocks].flatMap((blocksOf) => blocksOf(report, style));
}

/** An empty list proves nothing when a part of the account was not read. */
export function nothing({ complete }: Report, { texts }: Style): Block {
  return paragraph(complete ? texts.none : texts.noneSoFar);
}

function totalBlocks(report: Report, style: Style): Block[] {
  const { texts } = style;
  if (report.totals.length === 0) return [heading(texts.byMonth), nothing(report, style)];
  return [...groupBy(report.totals, ({ currency }) => currency)].flatMap(([currency, totals]): Block[] => {
    const title = `${texts.byMonth} (${currency})`;
    const groups = totals.map((total) => ({ label: total.month, amounts: CHARTED.map((figure) => total[figure]) }));
    const rows = [
      ...totals.map((total) => [total.month, ...FIGURES.map((figure) => style.amount(total[figure]))]),
      [texts.total, ...FIGURES.map((figure) => style.amount(sum(totals.map((total) => total[figure]))))],
    ];
    return [
      heading(title),
      { type: 'chart', title, series: CHARTED.map((figure) => texts.figures[figure]), groups },
      ...tableOf(style, [texts.month, ...FIGURES.map((figure) => texts.figures[figure])], rows, [1, 2, 3, 4, 5, 6]),
    ];
  });
}

function releaseBlocks(report: Report, style: Style): Block[] {
  const { texts } = style;
  if (report.releases.length === 0) return [heading(texts.toRelease), nothing(report, style)];
  return [...groupBy(report.releases, ({ currency }) => currency)].flatMap(([currency, days]): Block[] => {
    const title = `${texts.toRelease} (${currency})`;
    const months = [...groupBy(days, ({ day }) => day.slice(0, 7))].map(([label, ofMonth]) => ({
      label,
      amounts: [sum(ofMonth.map(({ amount }) => amount))],
    }));
    const rows = [...months, { label: texts.total, amounts: days.map(({ amount }) => amount) }].map(
      ({ label, amounts }) => [label, style.amount(sum(amounts))],
    );
    return [
      heading(title),
      { type: 'chart', title, series: [texts.toRelease], groups: months },
      ...tableOf(style, [texts.month, texts.amount], rows, [1]),
    ];
  });
}

function disputeBlocks(report: Report, style: Style): Block[] {
  const { texts } = style;
  // Swedish writes dates as ISO 8601 does.
  const time = new Intl.DateTimeFormat('sv', {
    timeZone: report.account!.timeZone,
    dateStyle: 'short',
    timeStyle: 'short',
  });
  const rows = report.disputes.map(({ kind, reference, paymentIds, amount, currency, deadline }) => [
    texts.disputeKinds[kind],
    reference ?? '',
    someIds(paymentIds),
    money(style, amount, currency),
    deadline === null ? texts.noDeadline : time.format(Date.parse(deadline)),
  ]);
  const header = [texts.kind, texts.reference, texts.payments, texts.amount, texts.deadline];
  const isDenied = report.gaps.some(({ kind, detail }) => kind === 'permission' && /claims|chargebacks/.test(detail));
  const none = nothing({ ...report, complete: report.complete && !isDenied }, style);
  return [heading(texts.disputes), ...(rows.length > 0 ? tableOf(style, header, rows, [3]) : [none])];
}

function statementBlocks(report: Report, style: Style): Block[] {
  const { texts, amount } = style;
  if (report.statements.length === 0) return [];
  const bridges = report.statements.flatMap(({ from, to, currency, opening, closing, lines, bridge }) => {
    const steps = bridge.map((step) => [step.account, String(step.lines), amount(step.amount)]);
    const rows = [[texts.opening, '', amount(opening)], ...steps, [texts.closing, String(lines), amount(closing)]];
    return [
      heading(`${texts.statement(from, to)} (${currency})`),
      ...tableOf({ ...style, maxRows: Infinity }, [texts.account, texts.lines, texts.amount], rows, [1, 2]),
    ];
  });
  const rows = report.discrepancies
    .toSorted((left, right) => Number(right.alarm) - Number(left.alarm))
    .map((one) => [
      one.paymentId,
      texts.discrepancyKinds[one.status],
      ...[one.onStatement, one.inLedger, one.difference].map(amount),
    ]);
  const header = [texts.payments, texts.kind, texts.onStatement, texts.inLedger, texts.difference];
  return [
    ...bridges,
    heading(texts.discrepancies),
    ...(rows.length > 0 ? tableOf(style, header, rows, [2, 3, 4]) : [nothing(report, style)]),
  ];
}
