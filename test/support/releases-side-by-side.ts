import { HandlerHost } from '../../src/events/handlers/index.js';
import type { EventClass } from '../../src/events/index.js';
import { DurableHandler, type HandlerOptions, type ReciboEvent } from '../../src/index.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { createMigratedDatabase } from './migrated-database.js';
import { type TestOptions, TestRecibo } from './recibo.js';

/** Gives each test a database, and a way to start releases of an application whose handler is named `orders`. */
export function useReleases() {
  const started: TestRecibo[] = [];
  const stage = {
    mp: undefined as unknown as Simulator,
    databaseUrl: '',
    async start(events: EventClass[], handling: HandlerOptions = {}, options: TestOptions = {}) {
      const got: string[] = [];
      @DurableHandler('orders', events, handling)
      class Orders {
        handle({ type, resource }: ReciboEvent) {
          got.push(`${type} ${resource.id}`);
        }
      }
      const { mp: simulator, databaseUrl } = stage;
      const recibo = await TestRecibo.start({ simulator, databaseUrl, providers: [Orders], ...options });
      started.push(recibo);
      return Object.assign(recibo, { got });
    },
    async stop(recibo: TestRecibo) {
      await started.splice(started.indexOf(recibo), 1)[0]!.stop();
    },
  };
  beforeAll(async () => {
    stage.mp = await Simulator.start();
  });
  beforeEach(async () => {
    stage.databaseUrl = await createMigratedDatabase();
  });
  afterEach(() => Promise.all(started.splice(0).map((recibo) => recibo.stop())));
  afterAll(() => stage.mp.stop());
  return stage;
}

/** As if these processes had run for so long. Each renews its declarations every minute. */
export async function runFor(minutes: number, ...running: TestRecibo[]) {
  for (let passed = 0; passed < minutes; passed += 2) {
    await running[0]!.sql(`UPDATE recibo.handlers SET worked_at = worked_at - interval '2 minutes'`);
    for (const recibo of running) await recibo.service.app.get(HandlerHost).renewDeclarations();
  }
}

export async function concernsOf(recibo: TestRecibo) {
  const concerns: { kind: string; subject: string; count: number }[] = await recibo.list('attention');
  return concerns.filter(({ subject }) => subject === 'orders').map(({ kind, count }) => `${kind} ${count}`);
}

export function replayMissed(recibo: TestRecibo, fields: object = {}, handler = 'orders') {
  const body = { missed: true, from: '2019-01-01', ...fields };
  return recibo.admin(`handlers/${handler}/replay`, { method: 'POST', body });
}

/** Deletes what retention would, once it is old. */
export function pruneDeliveries(recibo: TestRecibo) {
  return recibo.sql(`DELETE FROM recibo.deliveries WHERE status IN ('delivered', 'skipped')`);
}
