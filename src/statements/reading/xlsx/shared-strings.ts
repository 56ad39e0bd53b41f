import { tooLarge } from '../errors.js';
import { STATEMENT_LIMITS } from '../limits.js';

const MAX_STRINGS = 4 * STATEMENT_LIMITS.rows;
const MAX_TOTAL_LENGTH = STATEMENT_LIMITS.bytes;

/** Each use of a string makes a copy. A cell that is longer than this is refused, or is in a column that is not read. */
const MAX_KEPT_LENGTH = 2048;

/** The texts that a workbook's cells name by their index. They are the only part that stays in memory, outside the heap. */
export class SharedStrings {
  private bytes = Buffer.alloc(65_536);
  private readonly starts = new Uint32Array(MAX_STRINGS + 1);
  private count = 0;
  private totalLength = 0;

  add(text: string): void {
    this.totalLength += text.length;
    if (this.count === MAX_STRINGS || this.totalLength > MAX_TOTAL_LENGTH) {
      throw tooLarge(
        `The workbook holds more text than a statement can have: over ${MAX_STRINGS.toLocaleString('en')} different ` +
          `texts, or ${MAX_TOTAL_LENGTH.toLocaleString('en')} characters.`,
      );
    }
    const [kept, start] = [text.slice(0, MAX_KEPT_LENGTH), this.starts[this.count]!];
    if (start + Buffer.byteLength(kept) > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], 2 * this.bytes.length);
    this.starts[++this.count] = start + this.bytes.write(kept, start);
  }

  get(index: number): string | undefined {
    const isKnown = Number.isInteger(index) && index >= 0 && index < this.count;
    return isKnown ? this.bytes.toString('utf8', this.starts[index], this.starts[index + 1]) : undefined;
  }
}
