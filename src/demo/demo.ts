import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { startEmbeddedPostgres } from '../embedded-postgres/index.js';
import type { EventEnvelope } from '../events/index.js';
import { Simulator } from '../simulator/index.js';
import { startService } from '../standalone/index.js';
import type { Scene } from './shop-day.js';

/** The real service on a throw-away database, fed by the simulator. It reads no settings, so it can reach nothing real. */
export class Demo {
  private cursor = '0';

  private constructor(
    readonly url: string,
    readonly adminToken: string,
    private readonly simulator: Simulator,
    readonly stop: () => Promise<void>,
  ) {}

  static async start(port: number): Promise<Demo> {
    const started: { stop(): Promise<void> }[] = [];
    const keep = <Part extends (typeof started)[number]>(part: Part): Part => (started.unshift(part), part);
    const stop = async (): Promise<void> => {
      for (const part of started.splice(0)) await part.stop();
    };
    try {
      const [adminToken, urlKey] = [randomBytes(16).toString('hex'), randomBytes(16).toString('hex')];
      const { url: databaseUrl } = keep(await startEmbeddedPostgres());
      const simulator = keep(await Simulator.start({ urlKey }));
      const { url: apiUrl, accessToken, webhookSecret } = simulator;
      const options = { port, databaseUrl, apiUrl, accessToken, webhookSecret, urlKey, adminToken };
      const { url } = keep(await startService({}, { ...options, logLevel: 'error' }));
      simulator.webhookUrl = `${url}/webhooks/mercadopago`;
      return new Demo(url, adminToken, simulator, stop);
    } catch (error) {
      await stop();
      throw error;
    }
  }

  /** Gives the events that the scene caused. */
  async play(scene: Scene): Promise<EventEnvelope[]> {
    await scene.play(this.simulator, async (...notification) => {
      const status = await this.simulator.notify(...notification);
      if (status !== 200) throw new Error(`A notification was answered with ${status}`);
      while ((await this.admin<{ pending: number }>('status')).pending > 0) await sleep(20);
    });
    const { data, next } = await this.admin<{ data: EventEnvelope[]; next: string }>(`events?cursor=${this.cursor}`);
    this.cursor = next;
    return data;
  }

  async admin<Answer>(route: string): Promise<Answer> {
    const headers = { authorization: `Bearer ${this.adminToken}` };
    const response = await fetch(`${this.url}/admin/v1/${route}`, { headers });
    if (!response.ok) throw new Error(`${route} answered ${response.status}: ${await response.text()}`);
    return (await response.json()) as Answer;
  }
}
