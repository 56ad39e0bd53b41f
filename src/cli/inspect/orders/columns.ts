import { type Cell, keyOf, shortened } from '../../../statements/index.js';

/** Each column's names, in groups. An earlier group wins, and two names of one group are ambiguous. */
const NAMES = {
  reference: [
    'reference',
    'external_reference referencia referencia_externa ref order_reference referencia_pedido referencia_orden',
    `order order_id order_number order_no pedido id_pedido pedido_id numero_pedido n_pedido no_pedido num_pedido nro_pedido
     codigo_pedido orden id_orden orden_id numero_orden n_orden no_orden num_orden nro_orden`,
    'id numero codigo',
  ],
  amount: [
    'amount',
    `total order_total total_amount order_amount grand_total valor valor_total valor_pedido total_pedido
     monto monto_total monto_pedido importe importe_total total_orden`,
  ],
  shipped: [
    'shipped',
    'is_shipped was_shipped sent fulfilled dispatched enviado enviada foi_enviado fue_enviado despachado despachada expedido',
    'delivered entregue entregado entregada',
    'shipping_status fulfillment_status status_envio estado_envio',
  ],
};

export type Column = keyof typeof NAMES;
export type Columns = Record<Column, number>;

export const COLUMNS = Object.keys(NAMES) as Column[];

/** `Nº do pedido`, `OrderID` and `Valor (R$)` become `npedido`, `orderid` and `valor`. */
function nameOf(cell: Cell): string {
  const words = keyOf(
    String(cell)
      .slice(0, 120)
      .replace(/\(.*\)/, ''),
  ).split('_');
  return words.filter((word) => !/^(d[aeo]|del|la)$/.test(word)).join('');
}

const KNOWN = new Map(
  COLUMNS.flatMap((column) =>
    NAMES[column].flatMap((names, rank) => names.split(/\s+/).map((name) => [nameOf(name), { column, rank }] as const)),
  ),
);

/** For each column, the places of its best names in a row. */
function findColumns(cells: readonly Cell[]): Record<Column, number[]> {
  const found = cells.flatMap((cell, index) => {
    const known = typeof cell === 'string' && KNOWN.get(nameOf(cell));
    return known ? [{ ...known, index }] : [];
  });
  const placesOf = (column: Column): number[] => {
    const candidates = found.filter((one) => one.column === column);
    const best = Math.min(...candidates.map(({ rank }) => rank));
    return candidates.filter(({ rank }) => rank === best).map(({ index }) => index);
  };
  return { reference: placesOf('reference'), amount: placesOf('amount'), shipped: placesOf('shipped') };
}

/** A row that lacks one of the columns is still a header, so that the message can name what it lacks. */
export function isHeader(cells: readonly Cell[]): boolean {
  return Object.values(findColumns(cells)).filter((places) => places.length > 0).length >= 2;
}

/** Returns the fault of a header that lacks a column or has two candidates for one. */
export function readHeader(cells: readonly Cell[]): Columns | string {
  const found = findColumns(cells);
  for (const column of COLUMNS) {
    const names = (found[column].length === 0 ? cells : found[column].map((index) => cells[index]!)).slice(0, 40);
    const listed = names.map((name) => `"${shortened(name)}"`).join(', ');
    if (found[column].length === 0)
      return `has no column "${column}". Its columns are ${listed}. Rename one, or add it.`;
    if (found[column].length > 1)
      return `has several columns that could be "${column}": ${listed}. Name only the right one "${column}".`;
  }
  return { reference: found.reference[0]!, amount: found.amount[0]!, shipped: found.shipped[0]! };
}
