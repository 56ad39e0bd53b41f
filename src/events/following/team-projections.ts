import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { DatabaseServer } from '../../platform/database/database-server.js';
import { Database, discardConnection, type Transaction } from '../../platform/database/database.js';
import { findDecorated } from '../../platform/host/discovery.js';
import { Settings } from '../../platform/settings/settings.js';
import { SECOND } from '../../platform/values/time.js';
import { withinTimeout } from '../../platform/values/within-timeout.js';
import { NAMED_PROJECTION, type Projector } from '../projection.js';
import { REGISTER } from './cursors.sql.js';
import { LogFollowers } from './log-followers.js';

const NAME = /^(?!recibo\.)\w[\w.:-]{0,99}$/;
const TIMEOUT_MS = 30 * SECOND;
const LIMITS = { statementMs: TIMEOUT_MS, idleMs: TIMEOUT_MS + 5 * SECOND };

/** Finds the providers that are marked `@Projection('name')`, and gives each a cursor and a connection. */
@Injectable()
export class TeamProjections implements OnModuleInit {
  constructor(
    private readonly discovery: DiscoveryService,
    private readonly settings: Settings,
    private readonly server: DatabaseServer,
    private readonly database: Database,
    private readonly followers: LogFollowers,
  ) {}

  async onModuleInit(): Promise<void> {
    const found = findDecorated<Projector, string>(this.discovery, NAMED_PROJECTION);
    if (found.length === 0 || this.settings.role === 'client') return;
    for (const { name: source, metadata: name, instance } of found) {
      const first = found.find(({ metadata }) => metadata === name)!;
      if (first.instance !== instance)
        throw new Error(`Two projections are named "${name}": ${first.name} and ${source}`);
      if (!NAME.test(name))
        throw new Error(
          `The projection ${source} needs a name of letters, digits and . : _ - that does not start with "recibo."`,
        );
      await this.database.query(REGISTER, [name, instance.reset !== undefined]);
    }
    if (this.settings.role === 'web') return;

    const database = await this.server.openHandlerPool(found.length);
    for (const { metadata: name, instance } of found) {
      this.followers.add({
        name,
        types: null,
        batchSize: 200,
        database,
        limits: LIMITS,
        async project(events, tx, stopping) {
          const derived = await runTeamCode(async () => instance.project(events, tx), tx, stopping);
          if (derived?.[0]?.event)
            throw new Error('A named projection cannot return events, since a rebuild would repeat them');
        },
        reset: instance.reset && ((tx, stopping) => runTeamCode(async () => instance.reset!(tx), tx, stopping)),
      });
    }
  }
}

/** Code that failed or timed out may still be writing. After a ROLLBACK alone, those writes would commit. */
async function runTeamCode<Result>(
  run: () => Promise<Result>,
  tx: Transaction,
  stopping: AbortSignal,
): Promise<Result> {
  try {
    // Code that hangs must not block a shutdown, or the report of its failure.
    return await withinTimeout(TIMEOUT_MS, stopping, run);
  } catch (error) {
    await discardConnection(tx.manager.queryRunner!);
    throw error;
  }
}
