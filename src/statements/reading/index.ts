export { StatementTooLargeError, UnreadableStatementError } from './errors.js';
export { MAX_RELATED_LINES, STATEMENT_LIMITS } from './limits.js';
export { Pacer } from './pacer.js';
export { readStatement } from './read-statement.js';
export type { FileLine, StatementFile } from './statement-file.js';
