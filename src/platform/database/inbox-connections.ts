import { Injectable } from '@nestjs/common';
import type { Pool } from 'pg';
import { PeriodicTasks } from '../queue/periodic-tasks.js';
import { Settings } from '../settings/settings.js';
import { InboxDatabase } from './pools.js';

export const INBOX_CONNECTIONS = 2;

/** Opens the inbox's connections in advance, so that receiving continues when the server allows no new connection. */
@Injectable()
export class InboxConnections {
  constructor(database: InboxDatabase, { timings }: Settings, tasks: PeriodicTasks) {
    const run = async (): Promise<void> => {
      const { master } = database.source.driver as { master?: Pool };
      if (!master || master.totalCount >= INBOX_CONNECTIONS) return;
      await Promise.all(Array.from({ length: INBOX_CONNECTIONS }, () => database.query('SELECT')));
    };
    tasks.add({ name: "open the inbox's connections", intervalMs: timings.upkeepMs, runsInWeb: true, run });
  }
}
