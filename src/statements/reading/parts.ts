// What a reader of another kind of table needs.
export { formatCents, isAmbiguous, parseCents } from './amounts.js';
export { FileError } from './errors.js';
export { openTables } from './open-tables.js';
export { Pacer } from './pacer.js';
export { type Cell, isBlank, type Row } from './table.js';
export { cleanText, detach, keyOf } from './text.js';
export { shortened, UnknownHeaders } from './unknown-layout.js';
