import { type Command, Option } from 'commander';
import { isDay } from '../../platform/values/days.js';
import { isCurrency, listStatements, Statements } from '../../statements/index.js';
import { AS_JSON, matching, type Output, refuse } from '../arguments.js';
import { audited } from '../audited.js';
import { withDatabase, withRecibo } from '../open.js';
import { table } from '../table.js';
import { importStatements } from './statement-import.js';
import { summarizeStatement } from './statement-report.js';

const LISTED = 1000;

export function addStatementCommands(program: Command): void {
  const statement = program.command('statement').description("match the ledger to the account's statements");
  statement
    .command('import')
    .description('import account statements or release reports, then print their bridges and the discrepancies')
    .argument('<file...>', 'CSV or XLSX, in any order')
    .option('--seller <id>', "the seller who owns the account; default: the owner of your account's access token")
    .option('--currency <code>', "default: the seller's currency", currency)
    .addOption(new Option('--mode <mode>', "default: the mode of the seller's credentials").choices(['live', 'test']))
    .option('--from <day>', 'the first day that the file covers; default: the day of its first line', day)
    .option('--to <day>', 'the last day (inclusive); default: the day of its last line', day)
    .option('--no-wait', 'leave the fetches of unknown and differing payments to the service')
    .option(...AS_JSON)
    .addHelpText('after', '\nExit code: 0 every file was read, 1 a file was refused, 2 could not run.')
    .action(importStatements);
  statement
    .command('list')
    .description(`list the newest ${LISTED} statements`)
    .option('--seller <id>', "only this seller's statements")
    .option(...AS_JSON)
    .action(list);
  statement
    .command('withdraw')
    .description('reverse the entries of a wrong import; the sales that it fetched stay')
    .argument('<id>', "the statement's id", matching(/^\d{1,18}$/, 'Give the id that "recibo statement list" shows.'))
    .option(...AS_JSON)
    .action(withdraw);
}

function currency(text: string): string {
  return isCurrency(text) ? text : refuse('Give an ISO 4217 code in three capital letters, such as BRL.');
}

function day(text: string): string {
  return isDay(text) ? text : refuse('Give a date: 2026-01-31.');
}

async function list({ seller: sellerId, json }: Output & { seller?: string }): Promise<void> {
  const { data } = await withDatabase((database) => listStatements(database, { sellerId, limit: LISTED }));
  const rows = data.map((one) => [
    one.id,
    one.sellerId,
    one.mode,
    one.from,
    one.to,
    one.opening,
    one.closing,
    one.currency,
  ]);
  if (json) console.log(JSON.stringify({ data }));
  else if (rows.length === 0) console.log('No statement has been imported.');
  else console.log(table([['Id', 'Seller', 'Mode', 'From', 'To', 'Opening', 'Closing', ''], ...rows], [5, 6]));
}

async function withdraw(id: string, { json }: Output): Promise<void> {
  const withdrawn = await withRecibo(
    (recibo) => audited(recibo, 'statement withdraw', { id }, () => recibo.get(Statements).withdraw(id)),
    { create: false },
  );
  const text = [
    summarizeStatement(withdrawn),
    'The statement is withdrawn. To undo that, import its file again.',
    'The sales that it fetched from Mercado Pago stay in the ledger.',
  ].join('\n');
  console.log(json ? JSON.stringify(withdrawn) : text);
}
