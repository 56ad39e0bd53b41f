import { randomBytes } from 'node:crypto';
import type { EventEnvelope } from '../../events/index.js';
import { Database } from '../../platform/database/database.js';
import { startEmbeddedPostgres } from '../../platform/database/embedded/start-embedded-postgres.js';
import { Simulator } from '../../testing/simulator/index.js';
import { type ServiceOptions, startService } from '../service/index.js';
import { DemoModule } from './demo.module.js';
import { addHistory } from './history.js';
import { type Scene, Stage } from './stage.js';

/** The real service on a throw-away database, fed by the simulator. It reads no settings, so it can reach nothing real. */
export class Demo {
  private cursor = '0';

  private constructor(
    readonly stage: Stage,
    private readonly database: Database,
    readonly stop: () => Promise<void>,
  ) {}

  static async start(port: number): Promise<Demo> {
    const started: { stop(): Promise<void> }[] = [];
    const keep = <Part extends (typeof started)[number]>(part: Part): Part => {
      started.unshift(part);
      return part;
    };
    const stop = async (): Promise<void> => {
      for (const part of started.splice(0)) await part.stop();
    };
    try {
      const { url: databaseUrl } = keep(await startEmbeddedPostgres());
      const simulator = keep(await Simulator.start({ urlKey: randomBytes(16).toString('hex') }));
      const stage = new Stage(simulator, randomBytes(16).toString('hex'));
      const { url, app } = keep(await startService({}, { ...optionsFor(stage), port, databaseUrl }));
      stage.aimAt(url);
      return new Demo(stage, app.get(Database), stop);
    } catch (error) {
      await stop();
      throw error;
    }
  }

  /** The dashboard's URL. It opens already signed in. */
  get dashboardUrl(): string {
    return `${this.stage.url}/admin/#token=${this.stage.adminToken}`;
  }

  /** Returns the events that the scene caused. */
  async play(scene: Scene): Promise<EventEnvelope[]> {
    await scene.play(this.stage);
    const feed = await this.stage.admin<{ data: EventEnvelope[]; next: string }>(`events?cursor=${this.cursor}`);
    this.cursor = feed.next;
    return feed.data;
  }

  addHistory(): Promise<void> {
    return addHistory(this.stage, this.database);
  }
}

function optionsFor(stage: Stage): ServiceOptions {
  const { url: apiUrl, accessToken, webhookSecret, urlKey, clientId, clientSecret } = stage.simulator;
  return {
    apiUrl,
    accessToken,
    webhookSecret,
    urlKey,
    clientId,
    clientSecret,
    adminToken: stage.adminToken,
    encryptionKey: randomBytes(32).toString('base64'),
    apiRps: 0,
    // A periodic sweep could find a payment before the scene's notification arrives.
    sweepSeconds: 0,
    // Some scenes fail on purpose. The dashboard shows those failures, so the log stays silent.
    logLevel: 'silent',
    imports: [DemoModule.on(stage)],
  };
}
