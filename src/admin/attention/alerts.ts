import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { lock } from '../../platform/database/locks.js';
import { HttpClient } from '../../platform/http/client/http-client.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { Attention, type Concern } from '../../platform/telemetry/attention.js';
import { describeError } from '../../platform/values/errors.js';
import { sha256 } from '../../platform/values/secrets.js';
import { alertText } from './alert-text.js';
import { CLAIM_NEWS, FAILURE, FORGET_ENDED, MARK_SENT, NOTE_CURRENT, SET_FAILURE } from './alerts.sql.js';
import { postAlert } from './post-alert.js';

const ALERTS_FAILING = 'alerts_failing';

/** Sends `RECIBO_ALERT_URL` what has begun to need attention. What was sent is stored, so all processes send it once. */
@Injectable()
export class Alerts {
  private readonly process = randomUUID();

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
      run: (stopping) => this.sendNews(stopping),
    });
    attention.add(() => this.failure());
  }

  async sendNews(stopping: AbortSignal): Promise<void> {
    const concerns = (await this.attention.list()).filter(({ kind }) => kind !== ALERTS_FAILING);
    const current = new Map(concerns.map((concern) => [keyOf(concern), concern]));
    const claimed = await this.claimNews(current);
    const news = new Map([...current].filter(([key]) => claimed.has(key)));
    if (news.size === 0) return;
    const { alertUrl, mask } = this.settings;
    try {
      await postAlert(this.http, alertUrl!, alertText([...news.values()], mask), stopping);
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

  private claimNews(current: ReadonlyMap<string, Concern>): Promise<Set<string>> {
    return this.database.transaction(async (tx) => {
      await lock(tx, ['alerts']);
      for (const sql of [FORGET_ENDED, NOTE_CURRENT]) await tx.query(sql, [toParameter(current), this.process]);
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

/** A digest, since a subject can be long, and can be a buyer's text. */
function keyOf({ kind, subject, details }: Concern): string {
  return sha256(JSON.stringify([kind, subject, details?.app, details?.sellerId, details?.mode])).toString('base64');
}

function toParameter(concerns: ReadonlyMap<string, Concern>): string {
  return JSON.stringify(
    [...concerns].map(([key, { kind, count, subject }]) => ({ key, kind, count, isWholeKind: subject === null })),
  );
}
