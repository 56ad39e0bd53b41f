import Big from 'big.js';
import { HOUR_MS } from '../clock.js';
import type { Fields } from '../wire.js';
import { csvRow, type Line, type Period } from './line.js';

/** An account's settings for release reports, with the API's field names. */
export interface ReportConfiguration extends Fields {
  /** A column that the simulator has no data for stays empty. */
  columns: { key: string }[];
  file_name_prefix?: string;
  /** Default `','`. */
  separator?: string;
  /** Default `'GMT-04'`. */
  display_timezone?: string;
  /** `es` translates the header. Any other value leaves it in English. */
  report_translation?: string;
}

const SPANISH: Record<string, string> = {
  DATE: 'FECHA DE LIBERACIÓN',
  SOURCE_ID: 'ID DE OPERACIÓN EN MERCADO PAGO',
  EXTERNAL_REFERENCE: 'CÓDIGO DE REFERENCIA',
  RECORD_TYPE: 'TIPO DE REGISTRO',
  DESCRIPTION: 'DESCRIPCIÓN',
  NET_CREDIT_AMOUNT: 'MONTO NETO ACREDITADO',
  NET_DEBIT_AMOUNT: 'MONTO NETO DEBITADO',
  BALANCE_AMOUNT: 'SALDO',
};

export const DEFAULT_CONFIGURATION: ReportConfiguration = { columns: Object.keys(SPANISH).map((key) => ({ key })) };

type Row = Record<string, string>;

export function writeReleaseReport(period: Period, begin: Date, configuration: ReportConfiguration): string {
  const { columns, separator = ',', display_timezone: zone = 'GMT-04', report_translation: language } = configuration;
  const keys = columns.map(({ key }) => key);
  const header = keys.map((key) => (language === 'es' ? (SPANISH[key] ?? key) : key));
  const rows = rowsOf(period, begin, (at) => timeIn(zone, at))
    // Only their type tells these rows from movements.
    .filter((row) => row.RECORD_TYPE !== 'available_balance' || keys.includes('RECORD_TYPE'))
    .map((row) => keys.map((key) => row[key] ?? ''));
  return [header, ...rows].map((cells) => csvRow(cells, separator)).join('');
}

function rowsOf({ opening, lines }: Period, begin: Date, time: (at: Date) => string): Row[] {
  let balance = opening;
  const balanceRow = (RECORD_TYPE: string, cells: Row): Row => ({
    RECORD_TYPE,
    ...sides(balance),
    BALANCE_AMOUNT: balance.toFixed(2),
    ...cells,
  });
  const rows = [balanceRow('initial_available_balance', { DATE: time(begin) })];
  for (const { at, referenceId, externalReference, description, amount } of joinRefunds(lines)) {
    const DATE = time(at);
    const aroundPayout = (when: string): Row[] =>
      description === 'payout'
        ? [balanceRow('available_balance', { DATE, DESCRIPTION: `${when}_payout_${referenceId}` })]
        : [];
    rows.push(...aroundPayout('pre'));
    balance = balance.plus(amount);
    const subject = { SOURCE_ID: referenceId, EXTERNAL_REFERENCE: externalReference ?? '', DESCRIPTION: description };
    rows.push(balanceRow('release', { DATE, ...subject, ...sides(amount) }), ...aroundPayout('post'));
  }
  return [...rows, balanceRow('total', { BALANCE_AMOUNT: '0.00' })];
}

/** This format shows a refund net of the charges that come back. */
function joinRefunds(lines: readonly Line[]): Line[] {
  const joined: Line[] = [];
  for (const line of lines) {
    const last = joined.at(-1);
    const isSameRefund =
      last?.description === 'refund' &&
      line.description === 'refund' &&
      last.referenceId === line.referenceId &&
      last.at.getTime() === line.at.getTime() &&
      line.amount.gt(0);
    if (isSameRefund) joined[joined.length - 1] = { ...last, amount: last.amount.plus(line.amount) };
    else joined.push(line);
  }
  return joined;
}

function sides(amount: Big): Row {
  const [credit, debit] = amount.lt(0) ? [new Big(0), amount.neg()] : [amount, new Big(0)];
  return { NET_CREDIT_AMOUNT: credit.toFixed(2), NET_DEBIT_AMOUNT: debit.toFixed(2) };
}

function timeIn(zone: string, at: Date): string {
  const offset = /^GMT([-+]\d\d)$/.exec(zone)?.[1];
  if (offset === undefined) throw new RangeError(`"${zone}" is not a display_timezone; write it like "GMT-03"`);
  return new Date(at.getTime() + Number(offset) * HOUR_MS).toISOString().replace(/\.\d{3}Z/, `.000${offset}:00`);
}
