import { DurableHandler, PaymentApproved, PaymentRefunded, ReceivablePaid, type ReciboEvent } from '../../src/index.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { createDatabase, sql } from '../support/database.js';
import { type TestOptions, TestRecibo, URL_KEY } from '../support/recibo.js';
import { runCli } from '../support/run-cli.js';
import { type Fixture, readRelease } from './releases.js';

/** Each release is upgraded once in a spec file, and each test gets a copy. */
const upgraded = new Map<string, ReturnType<typeof upgrade>>();

async function upgrade(release: string, beforeUpgrade?: string) {
  const { dump, ...recorded } = readRelease(release);
  const databaseUrl = await createDatabase();
  await sql(databaseUrl, dump);
  if (beforeUpgrade) await sql(databaseUrl, beforeUpgrade);
  const simulator = await Simulator.start();
  const variables = { DATABASE_URL: databaseUrl, MP_API_URL: simulator.url };
  const { code, stderr } = await runCli('migrate', variables).finally(() => simulator.stop());
  if (code !== 0) throw new Error(`The database of ${release} could not be migrated: ${stderr}`);
  return { template: new URL(databaseUrl).pathname.slice(1), ...recorded };
}

/**
 * A release's database, migrated by today's command, and a simulator that serves what that release's did.
 *
 * @example
 * const installation = await UpgradedInstallation.load(release);
 * const recibo = await installation.start();
 * await recibo.settle();
 * await installation.stop();
 */
export class UpgradedInstallation {
  /** The ids of the events that each of the release's handlers has received since the upgrade. */
  readonly handled = { 'ship-order': [] as string[], bookkeeping: [] as string[] };
  /** Set it to have the simulator refuse the access token that the release stored for the seller. */
  sellerTokenHasExpired = false;
  private readonly services: TestRecibo[] = [];

  private constructor(
    readonly databaseUrl: string,
    readonly simulator: Simulator,
    readonly fixture: Fixture,
    readonly responses: ReturnType<typeof readRelease>['responses'],
  ) {
    for (const { path, body, sellerId } of fixture.resources) simulator.put(path, body, sellerId);
    this.acceptStoredTokens();
  }

  /** `beforeUpgrade` is SQL for a case that the release's dump lacks. */
  static async load(release: string, beforeUpgrade?: string) {
    const key = `${release} ${beforeUpgrade}`;
    if (!upgraded.has(key)) upgraded.set(key, upgrade(release, beforeUpgrade));
    const { template, fixture, responses } = await upgraded.get(key)!;
    const simulator = await Simulator.start({ ...fixture.account, urlKey: URL_KEY });
    return new UpgradedInstallation(await createDatabase(template), simulator, fixture, structuredClone(responses));
  }

  /** Today's service, with the release's settings and handlers. Sweeps are off, so they cannot hide a lost job. */
  async start(options: TestOptions = {}) {
    const { databaseUrl, simulator } = this;
    const { clientId, clientSecret } = simulator;
    const settings = { ...this.fixture.settings, clientId, clientSecret, migrate: false, providers: this.handlers() };
    const recibo = await TestRecibo.start({ databaseUrl, simulator, ...settings, ...options });
    this.services.push(recibo);
    return recibo;
  }

  async stop() {
    for (const service of this.services.splice(0)) await service.stop();
    await this.simulator.stop();
  }

  private handlers() {
    const { handled } = this;

    @DurableHandler('ship-order', ReceivablePaid)
    class ShipOrder {
      handle({ id }: ReciboEvent) {
        handled['ship-order'].push(id);
      }
    }

    @DurableHandler('bookkeeping', [PaymentApproved, PaymentRefunded])
    class Bookkeeping {
      handle({ id }: ReciboEvent) {
        handled.bookkeeping.push(id);
      }
    }
    return [ShipOrder, Bookkeeping];
  }

  /** The simulator knows only tokens that it issued, so a request with a stored token is repeated with one of those. */
  private acceptStoredTokens() {
    const stored = this.fixture.seller;
    const issued = this.simulator.addSeller({ sellerId: stored.sellerId });
    const repeat = async (target: string, request: RequestInit) => {
      const response = await fetch(this.simulator.url + target, request);
      return { status: response.status, body: await response.text() };
    };
    this.simulator.intercept = ({ method, path, query, headers, body }) => {
      if (body.includes(stored.refreshToken)) {
        return repeat(path, { method, body: body.replace(stored.refreshToken, issued.refreshToken) });
      }
      if (headers.authorization !== `Bearer ${stored.accessToken}` || this.sellerTokenHasExpired) return undefined;
      const authorization = `Bearer ${issued.accessToken}`;
      return repeat(`${path}?${new URLSearchParams(query).toString()}`, { headers: { authorization } });
    };
  }
}
