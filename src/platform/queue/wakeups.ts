import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Client } from 'pg';
import type { QueryRunner } from 'typeorm';
import { WorkerDatabase } from '../database/pools.js';
import { isBehindPooler } from '../database/pooler.js';
import { SECOND } from '../values/time.js';

const CHANNEL = 'recibo_work';
/** For a longer delay, a timer for each job would cost more than the wait for a poll. */
const MAX_TIMER_MS = 3 * SECOND;
const MIN_NOTIFY_GAP_MS = 20;

/**
 * Tells workers, in this and other processes, that a queue has jobs. It is only an optimisation, since workers also
 * poll. So a failed NOTIFY is ignored. NOTIFY is sent after the commit, so that its server-wide lock slows no
 * transaction.
 */
@Injectable()
export class Wakeups {
  private readonly process = randomUUID();
  private readonly local = new EventEmitter();
  private readonly unsent = new Set<string>();
  private sending = false;
  private listener: { runner: QueryRunner; client: Client } | undefined;

  constructor(private readonly database: WorkerDatabase) {}

  on(queue: string, wake: () => void): void {
    this.local.on(`queue ${queue}`, wake);
  }

  wake(queue: string, delayMs = 0): void {
    if (delayMs > 0) {
      if (delayMs < MAX_TIMER_MS) setTimeout(() => this.local.emit(`queue ${queue}`), delayMs + 1).unref();
      return;
    }
    this.local.emit(`queue ${queue}`);
    this.unsent.add(queue);
    if (!this.sending) void this.send();
  }

  /** Starts to listen to other processes, or starts again if the connection was lost or is stale. */
  async listen(): Promise<void> {
    if (this.listener && this.database.isStale(this.listener.client)) await this.listener.runner.release();
    if (this.listener && !this.listener.runner.isReleased) return;
    const runner = this.database.source.createQueryRunner();
    try {
      const client = (await runner.connect()) as Client;
      // Behind a pooler, LISTEN would stay on a session that Recibo no longer holds. The pooler would log each stray
      // notification.
      if (await isBehindPooler(client)) return await runner.release();
      client.on('notification', ({ payload = '' }) => {
        if (!payload.startsWith(this.process)) this.local.emit(`queue ${payload.slice(this.process.length)}`);
      });
      await runner.query(`LISTEN ${CHANNEL}`);
      this.listener = { runner, client };
    } catch (error) {
      await runner.release();
      throw error;
    }
  }

  private async send(): Promise<void> {
    this.sending = true;
    while (this.unsent.size > 0) {
      const payloads = [...this.unsent].map((queue) => this.process + queue);
      this.unsent.clear();
      await this.database
        .query(`SELECT pg_notify('${CHANNEL}', payload) FROM unnest($1::text[]) AS payload`, [payloads])
        .catch(() => undefined);
      await sleep(MIN_NOTIFY_GAP_MS);
    }
    this.sending = false;
  }
}
