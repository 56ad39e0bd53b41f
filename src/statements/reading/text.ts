import { isUtf8 } from 'node:buffer';
import type { Cell } from './table.js';

const PLAIN = /^[!-~]+(?: [!-~]+)*$/;
/** What Windows-1252 shows for the bytes from 0x80 to 0x9f. */
const WINDOWS_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const MISREAD_UTF8 = new RegExp(`[ÂÃâï][\x80-\xbf${WINDOWS_HIGH}]`);

/** A cell as one line of text: in NFC, trimmed, with single spaces and no control or invisible characters. */
export function cleanText(cell: Cell): string {
  const text = String(cell);
  if (text === '' || PLAIN.test(text)) return text;
  return repairUtf8(text)
    .replace(/(?!\s)[\p{Cc}\p{Cf}\p{Cs}]|\ufeff/gu, '')
    .replace(/\s+/g, ' ')
    .trim()
    .normalize('NFC');
}

/** A name without case, accents or punctuation: `Fecha de liberación` becomes `fecha_de_liberacion`. */
export function keyOf(cell: Cell): string {
  return cleanText(cell)
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '_')
    .replace(/^_|_$/g, '');
}

/** V8 keeps a whole piece of the file in memory for as long as a substring of it lives. */
export function detach(text: string): string {
  return Buffer.from(text).toString();
}

/** Excel opens UTF-8 without a byte-order mark as Windows-1252, and then saves `ç` as `Ã§`. */
function repairUtf8(text: string): string {
  if (!MISREAD_UTF8.test(text)) return text;
  const codes = Array.from(text, (letter) => {
    const high = WINDOWS_HIGH.indexOf(letter);
    return high < 0 ? letter.charCodeAt(0) : 0x80 + high;
  });
  const bytes = Buffer.from(codes);
  return codes.every((code) => code <= 0xff) && isUtf8(bytes) ? bytes.toString() : text;
}
