import { groupBy } from '../../../platform/values/group-by.js';
import { sum } from '../../../platform/values/money.js';
import type { Finding, Note, Report } from '../report.js';
import { type Block, heading, money, paragraph, someIds, type Style, tableOf } from './blocks.js';
import { moneyBlocks, nothing } from './money-blocks.js';

export function reportBlocks(report: Report, style: Style): Block[] {
  const { account, from, to } = report;
  const { texts } = style;
  const section = (text: string, blocksOf: typeof reportBlocks): Block[] => [
    { type: 'section', text },
    ...(account ? blocksOf(report, style) : [paragraph(texts.notRead)]),
  ];
  return [
    ...(account ? [paragraph(texts.subject(account.sellerId, account.mode, from, to, account.timeZone))] : []),
    ...gapBlocks(report, style),
    ...section(texts.money, moneyBlocks),
    ...section(texts.shop, findingBlocks),
    { type: 'section', text: texts.fit },
    ...fitBlocks(report, style),
  ];
}

export function gapBlocks({ gaps }: Report, { texts }: Style): Block[] {
  return [...groupBy(gaps, ({ kind }) => kind).values()].map((ofKind) => ({
    type: 'warning',
    text: texts.gaps[ofKind[0]!.kind],
    details: ofKind.map(({ detail }) => detail),
  }));
}

function findingBlocks(report: Report, style: Style): Block[] {
  const { texts } = style;
  const kinds = [...groupBy(report.findings, ({ kind, currency }) => `${kind} ${currency}`).values()];
  const totalOf = (findings: readonly Finding[]): string => sum(findings.map(({ amount }) => amount));
  const lists = kinds.flatMap((findings) => {
    const { kind, currency } = findings[0]!;
    const { name, meaning } = texts.findings[kind];
    const rows = findings.map(({ reference, paymentIds, amount }) => [
      reference ?? '',
      someIds(paymentIds),
      money(style, amount, currency),
    ]);
    return [
      heading(`${name}: ${findings.length} (${money(style, totalOf(findings), currency)})`),
      paragraph(meaning),
      ...tableOf(style, [texts.reference, texts.payments, texts.amount], rows, [2]),
    ];
  });
  const notes = Object.entries(report.notes).map(([note, count]) =>
    paragraph(`${texts.notes[note as Note]}: ${count}.`),
  );
  return [
    paragraph(report.orders === null ? texts.noOrders : texts.compared(report.orders, report.orderColumns.join(', '))),
    ...(lists.length > 0 ? lists : [nothing(report, style)]),
    ...(notes.length > 0 ? [heading(texts.remarks), ...notes] : []),
  ];
}

function fitBlocks({ fit }: Report, style: Style): Block[] {
  const { texts } = style;
  const rows = fit.map(({ name, status, checked, failed, unchecked }) => [
    texts.assumptions[name],
    texts.results[status],
    ...[checked, failed, unchecked].map(String),
  ]);
  const failures = fit
    .filter(({ failed }) => failed > 0)
    .map(({ name, causes, examples }): Block => {
      const details = Object.entries(causes).map(([cause, count]) => `${cause}: ${count}`);
      if (examples.length > 0) details.push(`${texts.examples}: ${examples.join(', ')}`);
      return { type: 'warning', text: `${texts.results.failed}: ${texts.assumptions[name]}`, details };
    });
  const header = [texts.assumption, texts.result, texts.checked, texts.failed, texts.unchecked];
  return [
    ...tableOf(style, header, rows, [2, 3, 4]),
    ...failures,
    ...(failures.length > 0 ? [paragraph(texts.pleaseShare)] : []),
  ];
}
