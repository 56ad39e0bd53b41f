import { unreadable } from '../errors.js';
import { MAX_ROW_LENGTH } from '../limits.js';

/** Gathers the text of a cell or of a shared string. Formatting splits it into runs, and a formula is not part of it. */
export class CellText {
  private value = '';
  private runs = '';
  private element: string | undefined;
  private isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.isPhonetic = true;
    this.element = name === 'v' || (name === 't' && !this.isPhonetic) ? '' : undefined;
  }

  close(name: string): void {
    if (name === 'rPh') this.isPhonetic = false;
    if (this.element === undefined) return;
    if (name === 'v') this.value = unescaped(this.element);
    else this.runs += unescaped(this.element);
    this.element = undefined;
  }

  add(text: string): void {
    if (this.element === undefined) return;
    this.element += text;
    if (this.runs.length + this.element.length > MAX_ROW_LENGTH) {
      throw unreadable('The workbook has a cell that is too long.');
    }
  }

  /** A cell can have both a value, `<v>`, and an inline string, `<is>`. The string is then what it shows. */
  take(): { text: string; isString: boolean } {
    const { value, runs } = this;
    this.value = this.runs = '';
    return { text: runs || value, isString: runs !== '' };
  }
}

function unescaped(text: string): string {
  return text.includes('_x')
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;
}
