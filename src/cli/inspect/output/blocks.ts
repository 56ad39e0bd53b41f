import type { Amount } from '../../../platform/values/money.js';
import type { Texts } from './texts/en.js';

/** A part of the report, in one language. The terminal and the page show the same blocks, so they cannot disagree. */
export type Block =
  | { type: 'section' | 'heading' | 'text'; text: string }
  | { type: 'warning'; text: string; details: string[] }
  /** The first row is the header. `numbers` are the places of the columns that are aligned to the right. */
  | { type: 'table'; rows: string[][]; numbers: number[] }
  | ({ type: 'chart' } & Chart);

export interface Chart {
  title: string;
  series: string[];
  /** Each has one amount for each series. */
  groups: { label: string; amounts: Amount[] }[];
}

/** How one output writes the report. */
export interface Style {
  texts: Texts;
  amount: (amount: Amount) => string;
  maxRows: number;
}

export const heading = (text: string): Block => ({ type: 'heading', text });
export const paragraph = (text: string): Block => ({ type: 'text', text });

/** Cuts a long table, and says so. */
export function tableOf({ texts, maxRows }: Style, header: string[], rows: string[][], numbers: number[]): Block[] {
  const table: Block = { type: 'table', rows: [header, ...rows.slice(0, maxRows)], numbers };
  return rows.length > maxRows ? [table, paragraph(texts.more(rows.length - maxRows))] : [table];
}

export function money(style: Style, amount: Amount | null, currency: string | null): string {
  return amount === null ? '' : `${style.amount(amount)} ${currency ?? ''}`.trim();
}

/** A till's reference can have thousands of payments. */
export function someIds(ids: readonly string[]): string {
  return ids.length > 3 ? `${ids.slice(0, 3).join(', ')}, +${ids.length - 3}` : ids.join(', ');
}
