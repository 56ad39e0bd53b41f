import { TextDecoder } from 'node:util';
import { MEBIBYTE, PIECE_BYTES } from '../limits.js';
import { type Archive, damaged } from './archive.js';

export type Attributes = Partial<Record<string, string>>;

/** Names come without their namespace prefix. */
export interface XmlVisitor {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const MAX_DEPTH = 32;
const MAX_ATTRIBUTES = 128;
/** The parser and the visitors hold one record at a time, so this bounds their memory. It also ends filler early. */
const MAX_RECORD_BYTES = 4 * MEBIBYTE;
const RECORDS = new Set(['row', 'si']);

/** Parses a part of a workbook, and yields after each piece of it. */
export async function* visitXml(archive: Archive, path: string, visitor: XmlVisitor): AsyncGenerator<void> {
  const { default: sax } = await import('sax');
  const parser = sax.parser(true, { position: false });
  let depth = 0;
  let attributes = 0;
  let recordBytes = 0;

  parser.onerror = parser.ondoctype = () => {
    throw damaged();
  };
  parser.onattribute = () => {
    if (++attributes > MAX_ATTRIBUTES) throw damaged();
  };
  parser.onopentag = (tag) => {
    if (++depth > MAX_DEPTH) throw damaged();
    attributes = 0;
    visitor.open(localName(tag.name), tag.attributes as Attributes);
  };
  parser.onclosetag = (qualifiedName) => {
    const name = localName(qualifiedName);
    depth--;
    if (RECORDS.has(name)) recordBytes = 0;
    visitor.close?.(name);
  };
  parser.ontext = parser.oncdata = (text) => visitor.text?.(text);

  let decoder: TextDecoder | undefined;
  for await (const chunk of archive.unpack(path)) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
      const piece = chunk.subarray(start, start + PIECE_BYTES);
      recordBytes += piece.length;
      if (recordBytes > MAX_RECORD_BYTES) throw damaged();
      parser.write(decoder.decode(piece, { stream: true }));
      yield;
    }
  }
  parser.close();
}

/** A part is in UTF-8 or UTF-16, and starts with a byte-order mark or with `<`. */
function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
