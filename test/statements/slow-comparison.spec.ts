import { Database } from '../../src/platform/database/database.js';
import { BATCH } from '../../src/statements/booking/assign.js';
import { checkOverlap } from '../../src/statements/storing/check-overlap.js';
import type { FileDay } from '../../src/statements/storing/file-days.js';
import { TestRecibo } from '../support/recibo.js';
import { accountStatement, importFile, type Line } from '../support/statements.js';

const IDLE_MS = 2000;
const BATCHES = 10;

let recibo: TestRecibo;
beforeAll(async () => (recibo = await TestRecibo.start()));
afterAll(() => recibo.stop());

test('a day is compared with the stored one, although that takes longer than a transaction may be idle', async () => {
  const line: Line = [1, 'Rendimentos', '', '1.00'];
  const count = BATCH * BATCHES;
  const { id, format, closing } = await importFile(recibo, accountStatement('0.00', Array<Line>(count).fill(line)));
  function* linesOfABusyMachine() {
    for (let index = 0; index < count; index++) {
      if (index % BATCH === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, (1.5 * IDLE_MS) / BATCHES);
      yield { referenceId: null, amount: '1.00' };
    }
  }
  const day = { day: '2026-03-01', opening: '0.00', closing, lines: linesOfABusyMachine } as unknown as FileDay;
  const [book] = await recibo.sql('SELECT id::text FROM recibo.statement_books');

  const database = recibo.service.app.get(Database);
  const overlap = await database.transaction((tx) => checkOverlap(tx, book.id, format, [day]), { idleMs: IDLE_MS });
  expect(overlap).toEqual({ isNew: false, statementId: id });
});
