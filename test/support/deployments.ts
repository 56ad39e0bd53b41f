import { DurableHandler, type ReciboEvent, ReceivablePaid } from '../../src/index.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { createMigratedDatabase } from './migrated-database.js';
import { type TestOptions, TestRecibo, URL_KEY } from './recibo.js';

export const TEST_TOKEN = 'TEST-token-of-the-own-account';

/** One shop over time: its processes come and go, on one database, with a handler that ships paid orders. */
export class Deployments {
  readonly shipped: ReciboEvent[] = [];
  private readonly running: TestRecibo[] = [];

  private constructor(
    readonly simulator: Simulator,
    public databaseUrl: string,
    /** The production token of the account that `TEST_TOKEN` belongs to. */
    readonly liveToken: string,
  ) {}

  static async create() {
    const simulator = await Simulator.start({ urlKey: URL_KEY, accessToken: TEST_TOKEN });
    const { accessToken } = simulator.addSeller({ sellerId: simulator.sellerId });
    return new Deployments(simulator, await createMigratedDatabase(), accessToken);
  }

  get shippedOrders() {
    return this.shipped.map(({ resource }) => resource.id);
  }

  /** Starts a process beside those that run, by default with the production token. */
  async add({ providers = [], ...options }: TestOptions = {}) {
    const { simulator, databaseUrl, shipped, liveToken: accessToken } = this;

    @DurableHandler('ship-order', ReceivablePaid)
    class ShipOrder {
      handle(event: ReciboEvent) {
        shipped.push(event);
      }
    }
    const recibo = await TestRecibo.start({
      simulator,
      databaseUrl,
      accessToken,
      providers: [ShipOrder, ...providers],
      ...options,
    });
    this.running.push(recibo);
    return recibo;
  }

  async replace(options: TestOptions = {}) {
    await this.stopProcesses();
    return this.add(options);
  }

  async stopProcesses() {
    for (const recibo of this.running.splice(0)) await recibo.stop();
  }

  async stop() {
    await this.stopProcesses();
    await this.simulator.stop();
  }
}

export function declare(recibo: TestRecibo, reference: string) {
  return recibo.admin(`receivables/${reference}`, { method: 'PUT', body: { amount: '100.00', currency: 'BRL' } });
}

export async function concernsOf(recibo: Pick<TestRecibo, 'admin'>, kind: string) {
  return (await recibo.admin('attention')).data.filter((concern: { kind: string }) => concern.kind === kind);
}

export async function why(recibo: Pick<TestRecibo, 'admin'>, q: string) {
  return (await recibo.admin(`why?${new URLSearchParams({ q }).toString()}`)).data;
}

export async function concernKinds(recibo: Pick<TestRecibo, 'admin'>): Promise<string[]> {
  return (await recibo.admin('attention')).data.map(({ kind }: { kind: string }) => kind);
}
