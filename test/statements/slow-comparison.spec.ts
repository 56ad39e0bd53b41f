import { jest } from '@jest/globals';
import { Database } from '../../src/platform/database/database.js';
import { BATCH } from '../../src/statements/booking/assign.js';
import { checkOverlap } from '../../src/statements/storing/check-overlap.js';
import type { FileDay } from '../../src/statements/storing/file-days.js';
import { TestRecibo } from '../support/recibo.js';
import { accountStatement, importFile, type Line } from '../support/statements.js';

const BATCHES = 10;

let recibo: TestRecibo;
beforeAll(async () => (recibo = await TestRecibo.start()));
afterAll(() => recibo.stop());

test('a large day is compared with the stored one, and leaves its transaction idle for one batch at most', async () => {
  const line: Line = [1, 'Rendimentos', '', '1.00'];
  const count = BATCH * BATCHES;
  const { id, format, closing } = await importFile(recibo, accountStatement('0.00', Array<Line>(count).fill(line)));
  let [sinceQuery, mostSinceQuery] = [0, 0];
  function* lines() {
    for (let index = 0; index < count; index++) {
      mostSinceQuery = Math.max(mostSinceQuery, ++sinceQuery);
      yield { referenceId: null, amount: '1.00' };
    }
  }
  const day = { day: '2026-03-01', opening: '0.00', closing, lines } as unknown as FileDay;
  const [book] = await recibo.sql('SELECT id::text FROM recibo.statement_books');

  const database = recibo.service.app.get(Database);
  const overlap = await database.transaction((tx) => {
    const query = tx.query.bind(tx);
    jest.spyOn(tx, 'query').mockImplementation((sql, values) => {
      sinceQuery = 0;
      return query(sql, values);
    });
    return checkOverlap(tx, book.id, format, [day]);
  });
  expect(overlap).toEqual({ isNew: false, statementId: id });
  expect(mostSinceQuery).toBe(BATCH);
});
