/* oxlint-disable no-control-regex -- File signatures contain control characters. */
import { unreadable } from './errors.js';

export const USE_CSV_OR_XLSX = 'Download the account statement or the release report as CSV or XLSX.';

/** Each pattern is matched against the file's first bytes, read as Latin-1. */
const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^\s*%PDF-/, 'a PDF document'],
  [/^\xd0\xcf\x11\xe0/, 'a legacy Excel workbook (.xls), or a workbook with a password'],
  [/^(\x1f\x8b|Rar!|7z\xbc\xaf|BZh\d|\xfd7zXZ)/, 'a compressed archive'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP)/s, 'an image'],
  [/^(\xef\xbb\xbf)?\s*(OFXHEADER|<OFX)/, 'an OFX file'],
  [/^(\xef\xbb\xbf)?\s*<(!doctype|html|head|table|\?xml)/i, 'an HTML or XML document'],
  [/^\{\\rtf/, 'an RTF document'],
  [/^(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"/, 'a JSON document'],
  [/^--\S+\r\ncontent-disposition: form-data/i, 'a multipart form instead of the file that the form holds'],
];

/** Decides by content, since a file's name is not known and is often wrong. */
export function kindOf(file: Buffer): 'zip' | 'text' {
  if (file.length === 0) throw unreadable('The file is empty.');
  const start = file.toString('latin1', 0, 256);
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) return 'zip';
  const other = OTHER_KINDS.find(([pattern]) => pattern.test(start));
  if (other) throw unreadable(`The file is ${other[1]}.`, USE_CSV_OR_XLSX);
  return 'text';
}
