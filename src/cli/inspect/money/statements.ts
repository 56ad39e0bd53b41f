import { Database } from '../../../platform/database/database.js';
import { describeStatement, openInStatements, type Statement, StatementFollower } from '../../../statements/index.js';
import { allDiscrepancies, importFile, waitForChecks } from '../../importing.js';
import type { AccountReader } from '../account-reader.js';
import { Assumption } from '../fit/assumption.js';
import type { Report } from '../report.js';

export interface Matched extends Pick<Report, 'statements' | 'discrepancies' | 'gaps'> {
  labels: Assumption;
}

/** Imports the files as `recibo statement import` does. */
export async function matchStatements(reader: AccountReader, files: readonly string[]): Promise<Matched> {
  const { recibo, stopping, calls } = reader;
  const [database, labels] = [recibo.get(Database), new Assumption('statement_labels')];
  const matched: Matched = { statements: [], discrepancies: [], gaps: [], labels };
  if (files.length === 0) return matched;

  // With no statement yet, this only moves its cursor past the backfill's events.
  await recibo.get(StatementFollower).catchUp(stopping);
  const imported = new Map<string, Statement>();
  for (const file of files) {
    const outcome = await importFile(recibo, file, {});
    if ('refused' in outcome) matched.gaps.push({ kind: 'statement', detail: `${file}: ${outcome.refused}` });
    else imported.set(outcome.statement.id, outcome.statement);
  }
  // They are all in one book.
  const book = [...imported.values()].sort((left, right) => left.to.localeCompare(right.to)).at(-1);
  if (!book) return matched;
  calls.expectsMissingPayments = true;
  await reader.withWorkers(() => waitForChecks(recibo, [book], stopping));
  calls.expectsMissingPayments = false;

  for (const id of imported.keys()) matched.statements.push(await describeStatement(database, id));
  const { unknownLines, unchecked } = (await openInStatements(database, book, book.to))!;
  if (unchecked.count > 0)
    matched.gaps.push({ kind: 'statement', detail: `Sales that could not be compared: ${unchecked.count}` });
  labels.pass(matched.statements.reduce((total, { lines }) => total + lines, 0) - unknownLines.count);
  // A label can hold a person's name, so none is quoted.
  labels.fail('unknown label', { count: unknownLines.count });
  return { ...matched, discrepancies: await allDiscrepancies(database, [book]) };
}
