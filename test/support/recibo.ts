import 'reflect-metadata';
import { Simulator } from '../../src/testing/simulator/index.js';
import { type Service, type ServiceOptions, startService } from '../../src/cli/service/index.js';
import { ADMIN_TOKEN, AdminClient } from './admin-client.js';
import { sql } from './database.js';
import { createMigratedDatabase } from './migrated-database.js';
import { startHost } from './nest-host.js';

export const URL_KEY = 'url-key-of-the-tests';

export interface TestOptions extends ServiceOptions {
  /** Default: a new one, which is stopped with Recibo. */
  simulator?: Simulator;
  /** Runs the standalone service, which has health checks, metrics and logs. Default: a Nest host. */
  standalone?: boolean;
}

/** Recibo in this process, on a database of its own unless one is given, with a simulator that notifies it. */
export class TestRecibo extends AdminClient {
  private constructor(
    readonly service: Service,
    readonly simulator: Simulator,
    readonly databaseUrl: string,
    private readonly ownsSimulator: boolean,
  ) {
    super(service.url);
    simulator.webhookUrl = this.webhookUrl;
  }

  static async start({ simulator: given, standalone, ...options }: TestOptions = {}) {
    const simulator = given ?? (await Simulator.start({ urlKey: URL_KEY }));
    const databaseUrl = options.databaseUrl ?? (await createMigratedDatabase());
    const { url: apiUrl, accessToken, webhookSecret } = simulator;
    const credentials = { apiUrl, accessToken, webhookSecret, urlKey: URL_KEY, adminToken: ADMIN_TOKEN };
    const pace = { apiRps: 0, retryBaseMs: 10, sweepSeconds: 0 };
    try {
      // Once there is a statement, `settle` waits for the matching.
      const timings = { matchMs: 100, ...options.timings };
      const all = { ...credentials, ...pace, ...options, timings, databaseUrl };
      const service = await (standalone ? startService({}, { port: 0, logLevel: 'silent', ...all }) : startHost(all));
      return new TestRecibo(service, simulator, databaseUrl, !given);
    } catch (error) {
      if (!given) await simulator.stop();
      throw error;
    }
  }

  /** Sends a notification, and waits until the service has processed it. */
  async deliver(...notification: Parameters<Simulator['notify']>) {
    const status = await this.simulator.notify(...notification);
    if (status !== 200) throw new Error(`The notification was answered with ${status}`);
    await this.settle();
  }

  sql(text: string, parameters?: unknown[]) {
    return sql(this.databaseUrl, text, parameters);
  }

  async stop() {
    await this.service.stop();
    if (this.ownsSimulator) await this.simulator.stop();
  }
}
