import { isUtf8 } from 'node:buffer';
import { unreadable } from './errors.js';
import { PIECE_BYTES } from './limits.js';

/** Yields the file's text in pieces, without a byte-order mark and with `\n` for every kind of line end. */
export function* decode(file: Buffer): Generator<string> {
  const decoder = new TextDecoder(encodingOf(file));
  let afterReturn = false;
  for (let start = 0; start < file.length; start += PIECE_BYTES) {
    const text = decoder.decode(file.subarray(start, start + PIECE_BYTES), { stream: true });
    yield (afterReturn && text.startsWith('\n') ? text.slice(1) : text).replace(/\r\n?/g, '\n');
    afterReturn = text.endsWith('\r');
  }
}

function encodingOf(file: Buffer): string {
  const mark = file.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') throw unreadable('The file is in UTF-32.', 'Save it as UTF-8.');
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';

  const start = file.subarray(0, PIECE_BYTES);
  const count = (test: (byte: number, index: number) => boolean): number => start.filter(test).length;
  if (start.includes(0)) {
    if (count((byte, index) => byte === 0 && index % 2 === 1) > start.length / 4) return 'utf-16le';
    if (count((byte, index) => byte === 0 && index % 2 === 0) > start.length / 4) return 'utf-16be';
  }
  if (mark.startsWith('efbbbf') || isUtf8(file)) return 'utf-8';
  return looksLikeMacRoman(start.toString('latin1')) ? 'macintosh' : 'windows-1252';
}

/** Excel for Mac puts the small accented letters where Windows has punctuation, which is rare inside a word. */
function looksLikeMacRoman(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/[a-z][\x87-\x90\x92\x96\x97\x99\x9b\x9c][a-z\x8b\x9b]/g) > count(/[a-z][\xe0-\xfc]|\xc3[\x80-\xbf]/g);
}
