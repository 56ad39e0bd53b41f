import { once } from 'node:events';
import { Injectable, Logger, type OnApplicationBootstrap } from '@nestjs/common';
import { Accounts, type Mode, Transport } from '../../mercadopago/index.js';
import { databaseTime } from '../../platform/database/database-time.js';
import { Database } from '../../platform/database/database.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { Attention, type Concern } from '../../platform/telemetry/attention.js';
import { businessNow } from '../../platform/values/clock.js';
import { describeError } from '../../platform/values/errors.js';
import { MINUTE } from '../../platform/values/time.js';
import { clockSkew } from './clock-skew.js';
import { riskySettings } from './risky-settings.js';

/** Shows what is wrong with this process's settings, credentials and clock, in the log and on the dashboard. */
@Injectable()
export class SetupChecks implements OnApplicationBootstrap {
  private readonly logger = new Logger('Recibo');
  private readonly logged = new Set<string>();
  private whyModeIsUnknown: string | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly transport: Transport,
    attention: Attention,
    tasks: PeriodicTasks,
  ) {
    attention.add(() => this.concerns());
    tasks.add({ name: 'check the setup', intervalMs: MINUTE, run: (stopping) => this.check(stopping) });
  }

  onApplicationBootstrap(): Promise<void> {
    return this.logNew();
  }

  private async check(stopping: AbortSignal): Promise<void> {
    const checked = new AbortController();
    await Promise.race([this.identifyTokens(), once(stopping, 'abort', { signal: checked.signal })]);
    checked.abort();
    if (!stopping.aborted) await this.logNew();
  }

  /** Not left to the first job: a token that is replaced before its account is known cannot pass on its cut-over. */
  private async identifyTokens(): Promise<void> {
    const { applications, defaultApplication } = this.settings;
    const withTokens = [...applications.values()].filter(({ accessToken }) => accessToken);
    await Promise.all(
      withTokens.map(({ name }) =>
        this.accounts.own(name).catch((error: unknown) => {
          if (name === defaultApplication.name) this.whyModeIsUnknown = describeError(error);
        }),
      ),
    );
  }

  private async logNew(): Promise<void> {
    for (const { kind, subject, message } of await this.concerns()) {
      if (!this.logged.has(`${kind} ${subject}`)) this.logger.warn(message);
      this.logged.add(`${kind} ${subject}`);
    }
  }

  private async concerns(): Promise<Concern[]> {
    const mode = await this.accounts.storedMode();
    const modes = await this.knownModes();
    const now = await databaseTime(this.database);
    const remote = this.transport.remoteTime();
    return [
      ...clockSkew({ database: now - Date.now(), mercadoPago: remote && remote - businessNow() }),
      ...riskySettings(this.settings, { now, modes }),
      ...(mode === null ? this.unknownMode() : []),
    ];
  }

  private async knownModes(): Promise<Map<string, Mode>> {
    const modes = new Map<string, Mode>();
    for (const { name, accessToken } of this.settings.applications.values()) {
      const mode = accessToken && (await this.accounts.storedMode(name));
      if (mode) modes.set(name, mode);
    }
    return modes;
  }

  private unknownMode(): Concern[] {
    if (this.whyModeIsUnknown === undefined) return [];
    const message =
      'Recibo does not know whether the default access token is live or test, so it records no events. ' +
      `Jobs are retried until the mode is known. ${this.whyModeIsUnknown}`;
    return [{ kind: 'unknown_mode', severity: 'error', subject: null, count: 1, message }];
  }
}
