import { type Command, Option } from 'commander';
import { FIGURES, type LedgerReport, type PeriodChoice, readReport } from '../../projections/ledger/index.js';
import { AS_JSON, type Output } from '../arguments.js';
import { loadChart, withDatabase } from '../open.js';
import { printable, table } from '../table.js';

type Choices = Output & PeriodChoice & { seller?: string; mode?: string; currency?: string };

export function addLedgerReport(ledger: Command): void {
  ledger
    .command('report')
    .description("print a month's sales, refunds, fees, taxes and chargebacks, and each account's balances")
    .addOption(new Option('--month <month>', 'such as 2026-11; default: the current month').conflicts(['from', 'to']))
    .option('--from <day>', "the first of the seller's days, such as 2026-11-01")
    .option('--to <day>', 'the last day, which is included; default: today')
    .option('--seller <id>', 'the seller, if there are several')
    .addOption(new Option('--mode <mode>', 'the mode, if there are several').choices(['live', 'test']))
    .option('--currency <code>', 'the currency, if there are several')
    .option(...AS_JSON)
    .addHelpText('after', '\nExit code: 0 done, 2 could not run.')
    .action(async ({ json, seller: sellerId, ...choice }: Choices) => {
      const report = await withDatabase((database) => readReport(database, { ...choice, sellerId }, loadChart()));
      console.log(json ? JSON.stringify(report) : describe(report));
    });
}

function describe(report: LedgerReport): string {
  const { sellerId, mode, currency, from, to, timeZone, closed, summary, previous, previousSummary, data, unmapped } =
    report;
  if (sellerId === null) return 'No book with an entry fits.';
  const figures = FIGURES.map((figure) => [
    figure[0]!.toUpperCase() + figure.slice(1),
    summary[figure],
    previousSummary[figure],
  ]);
  const accounts = data.map(({ account, code, name, opening, change, closing }) => [
    code ? `${account} (${code} ${name})` : account,
    opening,
    change,
    closing,
  ]);
  const adjustments = data.flatMap(({ account, adjustment }) => (adjustment ? [[account, adjustment]] : []));
  return [
    printable(
      `Seller ${sellerId}, ${mode}, ${currency}. Days in ${timeZone}. The period is ${closed ? 'closed' : 'open'}.`,
    ),
    table([['', `${from} to ${to}`, `${previous.from} to ${previous.to}`], ...figures], [1, 2]),
    table([['Account (debits are positive)', 'Opening', 'Change', 'Closing'], ...accounts], [1, 2, 3]),
    ...(adjustments.length > 0
      ? [`The changes include adjustments of closed months:\n${table(adjustments, [1])}`]
      : []),
    ...(unmapped.length > 0 ? [printable(`Not in your chart of accounts: ${unmapped.join(', ')}`)] : []),
  ].join('\n\n');
}
