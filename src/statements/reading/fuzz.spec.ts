import { jest } from '@jest/globals';
import fc from 'fast-check';
import { sum } from '../../platform/values/money.js';
import { StatementTooLargeError, UnreadableStatementError } from './index.js';
import { accounts, spell, spellings, tableOf } from './spellings.spec-support.js';
import { read, STATEMENT } from './statements.spec-support.js';
import { cellsOf, workbookParts, zip } from './xlsx/workbook.spec-support.js';

const RUNS = { seed: 20260401, numRuns: 200 };
const APRIL = { from: '2026-04-01', to: '2026-04-30' };

const edits = fc.array(
  fc.record({
    at: fc.nat(),
    remove: fc.nat(3),
    insert: fc.oneof(
      fc.uint8Array({ maxLength: 3 }),
      fc.constantFrom(...'";,.-\n09E<>/'.split('')).map((text) => Buffer.from(text)),
    ),
  }),
  { minLength: 1, maxLength: 3 },
);

function damage(file: Buffer, changes: { at: number; remove: number; insert: Uint8Array }[]): Buffer {
  return changes.reduce((bytes, { at, remove, insert }) => {
    const start = at % bytes.length;
    return Buffer.concat([bytes.subarray(0, start), insert, bytes.subarray(start + remove)]);
  }, file);
}

/** The rules that the result breaks. A refusal breaks none, and any other error is thrown. */
async function faultsOf(bytes: Buffer): Promise<string[]> {
  const file = await read(bytes, APRIL).catch((error: unknown) => {
    if (error instanceof UnreadableStatementError || error instanceof StatementTooLargeError) return null;
    throw error;
  });
  if (!file) return [];
  const { opening, closing, lines } = file;
  const rules = {
    'adds up': sum([opening, ...lines.map(({ amount }) => amount)]) === closing,
    'days ascend': lines.every(({ day }, index) => day >= (lines[index - 1]?.day ?? day)),
    'text is clean': lines.every(({ description }) => !/\p{Cc}|^ | $| {2}/u.test(description)),
  };
  return Object.entries(rules).flatMap(([rule, holds]) => (holds ? [] : [rule]));
}

jest.setTimeout(120_000);

describe('reading any file', () => {
  it('returns a sound statement or a refusal for any bytes', async () => {
    const starts = fc.constantFrom('', 'PK\x03\x04', '\xff\xfe', STATEMENT);
    const property = fc.asyncProperty(starts, fc.uint8Array({ maxLength: 300 }), async (start, bytes) => {
      expect(await faultsOf(Buffer.concat([Buffer.from(start, 'latin1'), bytes]))).toEqual([]);
    });
    await fc.assert(property, RUNS);
  });

  it('does so for a damaged statement', async () => {
    const property = fc.asyncProperty(accounts, spellings, edits, async (account, spelling, changes) => {
      expect(await faultsOf(damage(await spell(tableOf(account), spelling), changes))).toEqual([]);
    });
    await fc.assert(property, RUNS);
  });

  it('does so for damaged XML in a sound zip', async () => {
    const parts = workbookParts([cellsOf(STATEMENT)], { sharedStrings: true });
    const property = fc.asyncProperty(
      fc.constantFrom(...Object.entries(parts)),
      edits,
      async ([path, xml], changes) => {
        expect(await faultsOf(await zip({ ...parts, [path]: damage(Buffer.from(xml), changes) }, false))).toEqual([]);
      },
    );
    await fc.assert(property, RUNS);
  });

  it('returns the same for every spelling of a statement', async () => {
    const property = fc.asyncProperty(accounts, spellings, async (account, spelling) => {
      expect(await read(await spell(tableOf(account), spelling), APRIL)).toMatchObject({
        format: account.format,
        opening: (account.opening / 100).toFixed(2),
        lines: account.lines.map(({ day, id, description, cents }) => ({
          day: `2026-04-${String(day).padStart(2, '0')}`,
          referenceId: String(id),
          description,
          amount: (cents / 100).toFixed(2),
        })),
      });
    });
    await fc.assert(property, RUNS);
  });

  it('never accepts a changed amount', async () => {
    const change = fc.integer({ min: -100_000, max: 100_000 }).filter((cents) => cents !== 0);
    const property = fc.asyncProperty(accounts, spellings, fc.nat(), change, async (account, spelling, at, cents) => {
      const table = tableOf(account);
      const amounts = table.flat().filter((value) => typeof value === 'object' && 'cents' in value);
      const amount = amounts[at % amounts.length] ?? { cents: 0 };
      // A column of debits means the same with either sign.
      fc.pre(amount.cents + cents !== -amount.cents);
      amount.cents += cents;
      await expect(read(await spell(table, spelling), APRIL)).rejects.toThrow(UnreadableStatementError);
    });
    await fc.assert(property, RUNS);
  });
});
