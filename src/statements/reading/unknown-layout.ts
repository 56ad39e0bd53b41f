import { unreadable } from './errors.js';
import { USE_CSV_OR_XLSX } from './file-kind.js';
import { type Cell, isBlank, type Row } from './table.js';
import { cleanText } from './text.js';

const MAX_NAMES = 40;
const MAX_NAME_LENGTH = 60;
const FIGURE = /\d{3}|\d[.,/-]\d|^\W*\d+\W*$|@/;

/** Looks among the rows that nothing recognised for one that may be a header. */
export class UnknownHeaders {
  private widest: Row | undefined;
  private previous: Row | undefined;

  /** Only names above figures count, since a line or a title can name a person and must not be quoted. */
  add({ number, cells }: Row): void {
    const filled = cells.filter((cell) => !isBlank(cell));
    const hasFigures = filled.some((cell) => typeof cell === 'number' || FIGURE.test(cell));
    const width = this.previous?.cells.length ?? 0;
    if (hasFigures && width >= filled.length && width > (this.widest?.cells.length ?? 1)) this.widest = this.previous;
    this.previous = hasFigures ? undefined : { number, cells: filled };
  }

  get found(): Row | undefined {
    return this.widest;
  }
}

export function unknownLayout(cause: string, header: Row | undefined, fix: string = USE_CSV_OR_XLSX): Error {
  const names = header?.cells.filter((cell) => !isBlank(cell)) ?? [];
  const listed = names.slice(0, MAX_NAMES).map(shortened).join(', ') + (names.length > MAX_NAMES ? ', …' : '');
  const found = header ? ` Row ${header.number} has the columns ${listed}.` : '';
  return unreadable(`The file's layout is unknown. ${cause}${found}`, fix);
}

export function shortened(cell: Cell): string {
  const text = cleanText(cell);
  return text.length > MAX_NAME_LENGTH ? `${text.slice(0, MAX_NAME_LENGTH)}…` : text;
}
