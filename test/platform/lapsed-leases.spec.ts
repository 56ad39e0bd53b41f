import { JobQueue } from '../../src/platform/queue/job-queue.js';
import { type NewJob, Priority } from '../../src/platform/queue/job.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;

beforeAll(async () => {
  recibo = await TestRecibo.start({ timings: { pollMs: 100 } });
});
afterAll(() => recibo.stop());

const queue = 'test';
const job = (key: string): NewJob => ({ queue, key, lane: 'a', priority: Priority.live, payload: {} });

test("a dead worker's job goes ahead of the backlog that grew during its lease, and a living one's stays its own", async () => {
  const work = recibo.service.app.get(JobQueue);
  const claim = (total: number) => work.claim(queue, { total, perLane: total, takenByLane: new Map() });
  await work.enqueue([job('orphaned'), job('running')]);
  await claim(2);
  await work.enqueue([job('backlog')]);
  await recibo.sql(`UPDATE recibo.work SET due_at = now() WHERE key = 'orphaned'`);

  await until(async () => {
    const [first] = await recibo.sql('SELECT key FROM recibo.work WHERE queue = $1 ORDER BY due_at', [queue]);
    return first?.key === 'orphaned';
  });
  expect([await claim(1), await claim(1), await claim(1)]).toMatchObject([
    [{ key: 'orphaned' }],
    [{ key: 'backlog' }],
    [],
  ]);
});
