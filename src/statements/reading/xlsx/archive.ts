import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { tooLarge, unreadable } from '../errors.js';
import { MEBIBYTE, STATEMENT_LIMITS } from '../limits.js';

const MAX_PARTS = 1000;
/** A sheet shrinks to about a tenth. Only filler shrinks this much. */
const MAX_COMPRESSION = 200;

export function damaged(): Error {
  return unreadable('The XLSX file is damaged, or was cut short.');
}

/** A zip file whose parts are unpacked as streams, and never beyond the sizes that were checked against the limits. */
export class Archive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly parts: Map<string, Entry>,
  ) {}

  static async open(file: Buffer): Promise<Archive> {
    const { default: yauzl } = await import('yauzl');
    const zip = await yauzl.fromBufferPromise(file, { validateEntrySizes: false }).catch(asDamage);
    if (zip.entryCount > MAX_PARTS) throw tooLarge(`The XLSX file has more than ${MAX_PARTS} parts.`);
    const entries = await listEntries(zip).catch(asDamage);

    const unpacked = entries.reduce((total, entry) => total + entry.uncompressedSize, 0);
    if (unpacked > STATEMENT_LIMITS.unpackedBytes) {
      throw tooLarge(`The XLSX file unpacks to more than ${STATEMENT_LIMITS.unpackedBytes / MEBIBYTE} MiB.`);
    }
    if (unpacked > Math.max(MEBIBYTE, file.length * MAX_COMPRESSION)) {
      throw tooLarge(`The XLSX file unpacks to more than ${MAX_COMPRESSION} times its size.`);
    }
    return new Archive(zip, new Map(entries.map((entry) => [entry.fileName.toLowerCase(), entry])));
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  async *unpack(path: string): AsyncGenerator<Buffer> {
    const entry = this.parts.get(path.toLowerCase());
    if (!entry) throw damaged();
    let size = 0;
    let checksum = 0;
    try {
      for await (const chunk of await this.zip.openReadStreamPromise(entry)) {
        const bytes = chunk as Buffer;
        size += bytes.length;
        if (size > entry.uncompressedSize) break;
        checksum = crc32(bytes, checksum);
        yield bytes;
      }
    } catch {
      throw damaged();
    }
    if (size > entry.uncompressedSize) throw tooLarge('The XLSX file unpacks to more than the size that it declares.');
    // Nothing else would notice a changed id or label.
    if (checksum !== entry.crc32) throw damaged();
  }
}

async function listEntries(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);
  return entries;
}

function asDamage(): never {
  throw damaged();
}
