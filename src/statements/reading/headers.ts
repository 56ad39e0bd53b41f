import type { StatementFormat } from './statement-file.js';
import type { Cell } from './table.js';
import { keyOf } from './text.js';

/** Each column's names as keys, separated by spaces. Where a header has several of them, the earliest name wins. */
const NAMES = {
  opening: 'initial_balance saldo_inicial',
  credits: 'credits creditos entradas ingresos',
  debits: 'debits debitos salidas egresos saidas',
  closing: 'final_balance saldo_final',
  fees: 'fees comisiones tarifas',
  withholdings: 'tax_withholdings retenciones retencoes',
  average: 'average_daily_balance saldo_promedio_diario',
  date: 'release_date date fecha_de_liberacion fecha data_de_liberacao data',
  id: `reference_id source_id id_de_operacion_en_mercado_pago id_de_referencia id_de_la_operacion id_de_operacion
    id_da_operacao_no_mercado_pago id_da_referencia id_da_operacao transaction_id id_de_transaccion id_de_la_transaccion`,
  label: 'transaction_type tipo_de_transaccion tipo_de_movimiento tipo_de_operacion tipo_de_transacao',
  description: 'description descripcion descricao',
  recordType: 'record_type tipo_de_registro',
  amount: `transaction_net_amount monto_neto_de_la_transaccion monto_neto_de_transaccion monto_neto_de_la_operacion
    monto_neto valor_liquido_da_transacao valor_liquido valor`,
  credit: 'net_credit_amount monto_neto_acreditado valor_liquido_creditado',
  debit: 'net_debit_amount monto_neto_debitado valor_liquido_debitado',
  fee: 'mp_processing_fee',
  gross: 'gross_amount monto_bruto_de_la_operacion monto_bruto valor_bruto_da_operacao valor_bruto',
  tax: 'taxes_amount impuestos_cobrados impostos_cobrados monto_de_impuestos valor_dos_impostos impuestos impostos',
  balance: 'partial_balance balance_amount saldo_parcial saldo',
  settlement: `settlement_net_amount settlement_date fecha_de_aprobacion data_de_aprovacao
    monto_neto_de_la_operacion_que_impacto_tu_dinero monto_neto_de_la_operacion_que_impacto_en_tu_dinero`,
};

export type Column = keyof typeof NAMES;
export type Columns = Partial<Record<Column, number>>;

export interface Header {
  kind: StatementFormat | 'summary' | 'settlement_report';
  columns: Columns;
  /** The number of cells up to the last one that has a name. */
  width: number;
  /** The English names of the required columns that it lacks. */
  missing: string[];
  /** Whether it also has columns that mean nothing to Recibo. */
  hasOthers: boolean;
}

const REQUIRED: Record<Header['kind'], Partial<Record<Column, string>>> = {
  summary: { opening: 'INITIAL_BALANCE', credits: 'CREDITS', debits: 'DEBITS', closing: 'FINAL_BALANCE' },
  account_statement: {
    date: 'RELEASE_DATE',
    description: 'TRANSACTION_TYPE',
    id: 'REFERENCE_ID',
    amount: 'TRANSACTION_NET_AMOUNT',
  },
  release_report: {
    date: 'DATE',
    id: 'SOURCE_ID',
    description: 'DESCRIPTION',
    credit: 'NET_CREDIT_AMOUNT',
    debit: 'NET_DEBIT_AMOUNT',
  },
  settlement_report: {},
};

/** Each country ends this name with its own taxes. */
const TAXES_OF_A_COUNTRY = /^(imp(?:ue|o)stos_cobrados)_.*/;
const MAX_COLUMNS = 256;
const MAX_NAME_LENGTH = 120;
const KNOWN = new Map(
  Object.entries(NAMES).flatMap(([column, names]) =>
    names.split(/\s+/).map((name, rank) => [name.replaceAll('_', ''), { column: column as Column, rank }] as const),
  ),
);

/** Returns null for a row that is no header. Case, accents, spaces and the order of the columns do not matter. */
export function recogniseHeader(cells: readonly Cell[]): Header | null {
  const names = cells.slice(0, MAX_COLUMNS).map((cell) => String(cell).slice(0, MAX_NAME_LENGTH));
  const found = names.flatMap((name, index) => {
    const known = lookUp(name) ?? name.split(/[()]/, 2).map(lookUp).find(Boolean);
    return known ? [{ ...known, index }] : [];
  });
  const columns: Columns = {};
  for (const { column, index } of found.sort((left, right) => left.rank - right.rank)) columns[column] ??= index;

  const kind = kindOf(columns);
  if (!kind) return null;
  if (kind === 'account_statement') columns.description = columns.label ?? columns.description;
  const missing = Object.entries(REQUIRED[kind]).flatMap(([column, name]) =>
    columns[column as Column] === undefined ? [name] : [],
  );
  const isNamed = (name: string): boolean => name.trim() !== '';
  const hasOthers = names.filter(isNamed).length > found.length;
  return { kind, columns, missing, hasOthers, width: names.findLastIndex(isNamed) + 1 };
}

function lookUp(name: string): { column: Column; rank: number } | undefined {
  return KNOWN.get(keyOf(name).replace(TAXES_OF_A_COUNTRY, '$1').replaceAll('_', ''));
}

function kindOf(columns: Columns): Header['kind'] | null {
  const count = (...wanted: Column[]): number => wanted.filter((column) => column in columns).length;
  if (count('opening', 'credits', 'debits', 'closing') >= 3) return 'summary';
  const shared = count('date', 'id', 'label', 'description', 'balance');
  if (count('credit', 'debit') > 0 && shared > 0) return 'release_report';
  if (count('settlement') > 0 && count('balance') === 0 && shared > 0) return 'settlement_report';
  return shared + count('amount') >= 4 ? 'account_statement' : null;
}
