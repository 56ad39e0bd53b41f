import { unreadable } from '../errors.js';
import { MAX_ROW_LENGTH } from '../limits.js';

/** Gathers the text of a cell or of a shared string. Formatting splits it into runs, and a formula is not part of it. */
export class CellText {
  private text = '';
  private isInValue = false;
  private isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.isPhonetic = true;
    this.isInValue = name === 'v' || (name === 't' && !this.isPhonetic);
  }

  close(name: string): void {
    if (name === 'rPh') this.isPhonetic = false;
    this.isInValue = false;
  }

  add(text: string): void {
    if (this.isInValue) this.text += text;
    if (this.text.length > MAX_ROW_LENGTH)
      throw unreadable('The workbook has a cell that is too long for a statement.');
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text.includes('_x')
      ? text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
      : text;
  }
}
