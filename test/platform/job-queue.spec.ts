import { JobQueue } from '../../src/platform/queue/job-queue.js';
import { DONE, type NewJob, type Outcome, Priority } from '../../src/platform/queue/job.js';
import { type JobOptions, JobSource } from '../../src/platform/queue/job-source.js';
import { Wakeups } from '../../src/platform/queue/wakeups.js';
import { Worker } from '../../src/platform/queue/worker.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;
let work: JobQueue;
let queue: string;
let queues = 0;

beforeAll(async () => {
  recibo = await TestRecibo.start();
  work = recibo.service.app.get(JobQueue);
});
beforeEach(() => {
  queue = `test-${++queues}`;
});
afterAll(() => recibo.stop());

const job = (key: string, fields: Partial<NewJob> = {}): NewJob => ({
  queue,
  key,
  lane: 'a',
  priority: Priority.live,
  payload: {},
  ...fields,
});
const claim = (total = 100, perLane = 100) => work.claim(queue, { total, perLane, takenByLane: new Map() });
const workerFor = (options: JobOptions<unknown>) =>
  new Worker(new JobSource(work, options), recibo.service.app.get(Wakeups), work.timings);
const keysOf = (jobs: { key: string }[]) => jobs.map(({ key }) => key).sort();
const rows = () => recibo.sql('SELECT key, state, token FROM recibo.work WHERE queue = $1', [queue]);
const endLeases = () => recibo.sql('UPDATE recibo.work SET due_at = now() WHERE queue = $1', [queue]);

test('jobs with one key become one, with their payloads merged and the higher priority', async () => {
  await work.enqueue([job('k', { payload: { a: 1, b: 1 } }), job('k', { payload: { b: 2 } })]);
  await work.enqueue([job('k', { payload: { b: 3, c: 3 }, priority: Priority.background })]);
  expect(await claim()).toMatchObject([{ priority: Priority.live, payload: { a: 1, b: 2, c: 3 } }]);
});

test('simultaneous claims never share a job', async () => {
  const jobs = Array.from({ length: 40 }, (_none, index) => job(`k${index}`));
  await work.enqueue(jobs);
  const claims = await Promise.all(Array.from({ length: 6 }, () => claim(10)));
  expect(keysOf([...claims.flat(), ...(await claim())])).toEqual(keysOf(jobs));
});

test('a job that is asked for while it runs is not shared, and runs once more', async () => {
  await work.enqueue([job('k')]);
  const [first] = await claim();
  await work.enqueue([job('k')]);
  expect(await claim()).toEqual([]);
  await work.finish(first!, DONE);
  const [second] = await claim();
  await work.finish(second!, DONE);
  expect(await rows()).toEqual([]);
});

test('a worker that lost its lease cannot finish the job', async () => {
  await work.enqueue([job('k')]);
  const [lost] = await claim();
  await endLeases();
  const [held] = await claim();
  await work.finish(lost!, DONE);
  await work.finish(lost!, { next: 'dead', failure: { kind: 'any', attempts: 1, reason: 'late' } });
  expect(await rows()).toEqual([{ key: 'k', state: 'ready', token: held!.token }]);
});

test('a renewed lease keeps the job from others', async () => {
  await work.enqueue([job('renewed'), job('left')]);
  const jobs = await claim();
  await endLeases();
  await work.renew(jobs.filter(({ key }) => key === 'renewed'));
  expect(keysOf(await claim())).toEqual(['left']);
});

test('urgent work goes first, and work that is not due does not go', async () => {
  await work.enqueue([job('old'), job('later', { priority: Priority.urgent, delayMs: 3_600_000 })]);
  await work.enqueue([job('urgent', { priority: Priority.urgent })]);
  expect([await claim(1), await claim(1), await claim(1)].map(keysOf)).toEqual([['urgent'], ['old'], []]);
});

test('waiting work goes on when its lane is resumed', async () => {
  await work.enqueue([job('a1'), job('b1', { lane: 'b' })]);
  const waiting: Outcome = { next: 'waiting', failure: { kind: 'any', attempts: 0, reason: 'not yet' } };
  for (const claimed of await claim()) await work.finish(claimed, waiting);
  await work.resume([queue], ['b']);
  expect(keysOf(await claim())).toEqual(['b1']);
});

test('a lane that is stuck with a backlog takes only its share, and holds up no other', async () => {
  const started: string[] = [];
  let unstick!: (outcome: Outcome) => void;
  const stuck = new Promise<Outcome>((resolve) => (unstick = resolve));
  const worker = workerFor({
    queue,
    concurrency: 4,
    laneConcurrency: 2,
    run: async ({ lane }) => {
      started.push(lane);
      return lane === 'a' ? stuck : DONE;
    },
  });
  await work.enqueue(Array.from({ length: 10 }, (_none, index) => job(`a${index}`)));
  worker.start();
  await work.enqueue([job('b1', { lane: 'b' })]);
  await until(() => started.includes('b'));
  expect([...started].sort()).toEqual(['a', 'a', 'b']);
  unstick(DONE);
  await until(async () => (await rows()).length === 0);
  await worker.stop();
});

test.each([
  ['alone', [], 100],
  ['beside another', [{ lane: 'b' }], 64],
])('a lane with a backlog, %s, runs at most its share', async (_name, others, share) => {
  const started: string[] = [];
  let end!: (outcome: Outcome) => void;
  const ended = new Promise<Outcome>((resolve) => (end = resolve));
  const run = ({ lane }: { lane: string }) => (started.push(lane), ended);
  const worker = workerFor({
    queue,
    concurrency: 500,
    laneConcurrency: 100,
    run,
  });
  await work.enqueue([job('first'), ...others.map((fields) => job('other', fields))]);
  worker.start();
  await until(() => started.length === 1 + others.length);

  await work.enqueue(Array.from({ length: 200 }, (_none, index) => job(`a${index}`)));
  await until(() => started.length > 2);
  expect(started.filter((lane) => lane === 'a')).toHaveLength(share);
  end(DONE);
  await worker.stop();
});

test('another instance is woken through the database, also after it lost its connection', async () => {
  const web = await TestRecibo.start({ databaseUrl: recibo.databaseUrl, role: 'web' });
  const woken = new Set<string>();
  const wakes = (name: string) => {
    recibo.service.app.get(Wakeups).on(name, () => woken.add(name));
    return until(async () => {
      await web.service.app.get(JobQueue).enqueue([job('k', { queue: name })]);
      return woken.has(name);
    });
  };
  try {
    await wakes('before');
    const listeners = await recibo.sql(`SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
      WHERE datname = current_database() AND query LIKE 'LISTEN recibo_work%'`);
    expect(listeners).toHaveLength(1);
    await wakes('after');
  } finally {
    await web.stop();
  }
});

test('a declined job stays pending, and only a worker with another declaration is asked again', async () => {
  const asked: string[] = [];
  const workers: ReturnType<typeof workerFor>[] = [];
  const startWorker = (declaration: string, outcome: Outcome) => {
    const run = async () => (asked.push(declaration), outcome);
    const options = { queue, concurrency: 1, laneConcurrency: 1, declaration, run };
    workers.push(workerFor(options));
    workers.at(-1)!.start();
  };
  const declined = () =>
    recibo.sql('SELECT state, attempts, reason FROM recibo.jobs WHERE queue = $1 AND declined', [queue]);
  try {
    await work.enqueue([job('first')]);
    startWorker('old', { next: 'declined', reason: 'Not mine' });
    await until(async () => (await declined()).length === 1);
    startWorker('old', { next: 'declined', reason: 'Not mine' });
    await work.enqueue([job('second')]);
    await until(async () => (await declined()).length === 2);
    expect(await declined()).toEqual(Array(2).fill({ state: 'ready', attempts: 0, reason: 'Not mine' }));
    startWorker('new', DONE);
    await until(async () => (await rows()).length === 0);
    expect(asked).toEqual(['old', 'old', 'new', 'new']);
  } finally {
    await Promise.all(workers.map((worker) => worker.stop()));
  }
});
