import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { unreadable } from '../errors.js';
import { USE_CSV_OR_XLSX } from '../file-kind.js';
import type { Pacer } from '../pacer.js';
import type { Table } from '../table.js';
import { Archive } from './archive.js';
import { CellText } from './cell-text.js';
import { SharedStrings } from './shared-strings.js';
import { sheetRows } from './sheet-rows.js';
import { localName, visitXml, type XmlVisitor } from './xml.js';

const USUAL_WORKBOOK = 'xl/workbook.xml';

/** A file that is a zip of something else, by a part that gives it away. */
const OTHER_KINDS = {
  'xl/workbook.bin': 'a binary Excel workbook (.xlsb)',
  'content.xml': 'an OpenDocument file (.ods)',
  'word/document.xml': 'a Word document',
  'index/document.iwa': 'an Apple Numbers document',
};

type Visit = (path: string, visitor: XmlVisitor) => Promise<void>;

/** Returns the workbook's sheets in the order of their tabs. A sheet is unpacked only while its rows are read. */
export async function openWorkbook(file: Buffer, pacer: Pacer): Promise<Table[]> {
  const archive = await Archive.open(file);
  const visit: Visit = async (path, visitor) => {
    for await (const _ of visitXml(archive, path, visitor)) await pacer.pause();
  };

  const workbook = await findWorkbook(archive, visit);
  const { sheetPaths, stringsPath } = await readRelationships(archive, visit, workbook);
  const strings = new SharedStrings();
  if (stringsPath && archive.has(stringsPath)) await visit(stringsPath, collectInto(strings));
  const paths = new Set<string>();
  let dates1904 = false;
  await visit(workbook, {
    open(name, attributes) {
      if (name === 'workbookPr') dates1904 ||= attributes.date1904 === '1' || attributes.date1904 === 'true';
      if (name !== 'sheet') return;
      const path = sheetPaths.get(Object.entries(attributes).find(([key]) => localName(key) === 'id')?.[1]);
      if (path) paths.add(path);
    },
  });
  return [...paths].map((path) => ({ dates1904, batches: sheetRows(archive, path, strings) }));
}

/** The package names its main part, which can be anywhere. */
async function findWorkbook(archive: Archive, visit: Visit): Promise<string> {
  if (archive.has(USUAL_WORKBOOK)) return USUAL_WORKBOOK;
  const kind = Object.entries(OTHER_KINDS).find(([path]) => archive.has(path))?.[1];
  if (kind) throw unreadable(`The file is ${kind}.`, USE_CSV_OR_XLSX);
  const { mainPath } = archive.has('_rels/.rels') ? await readRelationships(archive, visit, '') : {};
  if (mainPath) return mainPath;
  throw unreadable('The file is a ZIP archive, not a workbook.', 'Unpack it, and import each statement in it.');
}

interface Relationships {
  sheetPaths: Map<string | undefined, string>;
  stringsPath?: string;
  mainPath?: string;
}

async function readRelationships(archive: Archive, visit: Visit, part: string): Promise<Relationships> {
  const found: Relationships = { sheetPaths: new Map() };
  const folder = posix.dirname(`/${part}`);
  await visit(posix.join(folder, '_rels', `${posix.basename(part)}.rels`).slice(1), {
    open(_, { Id: id, Type: type = '', Target: target = '' }) {
      const written = posix.resolve(folder, target).slice(1).toLowerCase();
      const path = archive.has(written) ? written : unescape(written);
      if (type.endsWith('/officeDocument')) found.mainPath = path;
      if (type.endsWith('/worksheet')) found.sheetPaths.set(id, path);
      if (type.endsWith('/sharedStrings')) found.stringsPath = path;
    },
  });
  return found;
}

function collectInto(strings: SharedStrings): XmlVisitor {
  const value = new CellText();
  return {
    open: (name) => value.open(name),
    text: (text) => value.add(text),
    close(name) {
      value.close(name);
      if (name === 'si') strings.add(value.take().text);
    },
  };
}
