import { clearLine, cursorTo } from 'node:readline';
import type { WriteStream } from 'node:tty';
import { SECOND } from '../platform/values/time.js';
import { printable } from './table.js';

const WIDTH = 24;
const LOG_EVERY_MS = 5 * SECOND;

/** Redraws one line on a terminal. Anywhere else it writes a line now and then, so that a log stays readable. */
export class ProgressBar {
  private latest = '';
  private shown = '';
  private shownAt = -Infinity;

  constructor(private readonly stream: WriteStream) {}

  update(done: number, total: number, note = ''): void {
    const filled = total > 0 ? Math.floor((WIDTH * Math.min(done, total)) / total) : 0;
    this.latest = printable(`[${'#'.repeat(filled).padEnd(WIDTH, '-')}] ${done}/${total} ${note}`).trimEnd();
    if (this.stream.isTTY || performance.now() - this.shownAt >= LOG_EVERY_MS) this.show();
  }

  /** Erases the bar from a terminal. A log gets the latest line, or it would seem to have stopped at an earlier one. */
  end(): void {
    if (this.stream.isTTY) this.erase();
    else this.show();
  }

  private show(): void {
    if (this.latest === this.shown) return;
    if (this.stream.isTTY) {
      this.erase();
      this.stream.write(this.latest.slice(0, (this.stream.columns || 80) - 1));
    } else this.stream.write(`${this.latest}\n`);
    this.shown = this.latest;
    this.shownAt = performance.now();
  }

  private erase(): void {
    cursorTo(this.stream, 0);
    clearLine(this.stream, 0);
  }
}
