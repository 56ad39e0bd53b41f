import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { isDatabaseUnavailable } from '../../platform/database/database-error.js';
import { Database } from '../../platform/database/database.js';
import { lock } from '../../platform/database/locks.js';
import { Overloaded } from '../../platform/database/overloaded.js';
import { HttpClient } from '../../platform/http/client/http-client.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { Attention, type Concern, OUTCOMES } from '../../platform/telemetry/attention.js';
import { describeError } from '../../platform/values/errors.js';
import { sha256 } from '../../platform/values/secrets.js';
import { cannotStore } from '../../webhooks/index.js';
import { alertText } from './alert-text.js';
import { CLAIM_NEWS, FAILURE, FORGET_ENDED, MARK_SENT, NOTE_CURRENT, SET_FAILURE } from './alerts.sql.js';
import { postAlert } from './post-alert.js';

const ALERTS_FAILING = 'alerts_failing';
const OUTAGE_CHECKS = 3;

/** Sends `RECIBO_ALERT_URL` what has begun to need attention. What was sent is stored, so all processes send it once. */
@Injectable()
export class Alerts {
  private readonly process = randomUUID();
  private outage: { since: number; isSent: boolean } | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly attention: Attention,
    private readonly http: HttpClient,
    tasks: PeriodicTasks,
  ) {
    if (!settings.alertUrl) return;
    tasks.add({
      name: 'send alerts',
      intervalMs: settings.timings.alertMs,
      runsInWeb: true,
      run: (stopping) => this.sendNews(stopping),
    });
    attention.add(() => this.failure());
  }

  async sendNews(stopping: AbortSignal): Promise<void> {
    const { news, text } = await this.findNews().catch(async (error: unknown) => {
      await this.sendOutage(error, stopping);
      throw error;
    });
    this.outage = undefined;
    if (news.size === 0) return;
    const { alertUrl, mask } = this.settings;
    try {
      if (text) await postAlert(this.http, alertUrl!, text, stopping);
    } catch (error) {
      const failure = mask(describeError(error));
      await this.database.query(SET_FAILURE, [failure]);
      throw new Error(failure);
    }
    await this.database.transaction(async (tx) => {
      await lock(tx, ['alerts']);
      await tx.query(MARK_SENT, [toParameter(news)]);
      await tx.query(SET_FAILURE, [null]);
    });
  }

  /** There is no text if the news only adds to problems that an outcome has already told of. */
  private async findNews(): Promise<{ news: Map<string, Concern>; text: string | undefined }> {
    const concerns = (await this.attention.list()).filter(({ kind }) => kind !== ALERTS_FAILING);
    const current = new Map(concerns.map((concern) => [keyOf(concern), concern]));
    const claimed = await this.claimNews(current);
    const news = new Map([...current].filter(([key]) => claimed.has(key)));
    const outcomes = new Set(concerns.filter(isOutcome).map(({ problem }) => problem));
    const isCovered = (one: Concern): boolean =>
      !isOutcome(one) && one.problem !== undefined && outcomes.has(one.problem);
    const told = [...news.values()].filter((one) => !isCovered(one));
    const covered = concerns.filter((one) => isCovered(one) && told.some(({ problem }) => problem === one.problem));
    return { news, text: told.length > 0 ? alertText(told, this.settings.mask, covered) : undefined };
  }

  /** Needs no database, so each process sends it once. An outage as short as a restart sends nothing. */
  private async sendOutage(error: unknown, stopping: AbortSignal): Promise<void> {
    const { alertUrl, mask, timings } = this.settings;
    const outage = (this.outage ??= { since: performance.now(), isSent: false });
    if (outage.isSent || performance.now() - outage.since < OUTAGE_CHECKS * timings.alertMs) return;
    const reason = describeError(error);
    const message = `Recibo cannot check what needs attention, so it sends no other alerts. Reason: ${reason}`;
    const concern: Concern =
      isDatabaseUnavailable(error) && !(error instanceof Overloaded)
        ? cannotStore(reason)
        : { kind: ALERTS_FAILING, severity: 'error', subject: null, count: 1, message };
    await postAlert(this.http, alertUrl!, alertText([concern], mask), stopping);
    outage.isSent = true;
  }

  private claimNews(current: ReadonlyMap<string, Concern>): Promise<Set<string>> {
    return this.database.transaction(async (tx) => {
      await lock(tx, ['alerts']);
      await tx.query(FORGET_ENDED, [toParameter(current), this.process]);
      await tx.query(NOTE_CURRENT, [toParameter(current), this.process, OUTCOMES]);
      const rows = await tx.query<{ key: string }>(CLAIM_NEWS, [[...current.keys()], this.settings.timings.alertMs]);
      return new Set(rows.map(({ key }) => key));
    });
  }

  private async failure(): Promise<Concern[]> {
    return (await this.database.query<{ failure: string }>(FAILURE)).map(({ failure }) => ({
      kind: ALERTS_FAILING,
      severity: 'warning',
      subject: null,
      count: 1,
      message: `Alerts do not reach RECIBO_ALERT_URL. Recibo is retrying them. ${failure}`,
    }));
  }
}

function isOutcome({ kind }: Concern): boolean {
  return OUTCOMES.includes(kind);
}

/** A digest, since a subject can be long, and can be a buyer's text. A deadline that has passed is news again. */
function keyOf({ kind, severity, subject, details }: Concern): string {
  const parts = [kind, subject, details?.app, details?.sellerId, details?.mode];
  if (details?.deadline !== undefined && severity === 'error') parts.push(severity);
  return sha256(JSON.stringify(parts)).toString('base64');
}

function toParameter(concerns: ReadonlyMap<string, Concern>): string {
  return JSON.stringify(
    [...concerns].map(([key, { kind, count, subject }]) => ({ key, kind, count, isWholeKind: subject === null })),
  );
}
