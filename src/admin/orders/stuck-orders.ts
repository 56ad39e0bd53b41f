import { Injectable } from '@nestjs/common';
import { Accounts } from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import { withoutJit } from '../../platform/database/without-jit.js';
import { Settings } from '../../platform/settings/settings.js';
import { Attention, type Concern, MAX_LISTED, withRest } from '../../platform/telemetry/attention.js';
import { groupBy } from '../../platform/values/group-by.js';
import { READING_PROBLEM } from '../../sync/index.js';
import { explain, type Finding } from './explanation.js';
import { unfinished, unread } from './findings.sql.js';
import { IS_IN_RECIBOS_TIME } from './sale-events.js';
import { findUnfitToShip, toStuckConcern } from './stuck-concern.js';
import { SALES_SCAN } from './withheld-sales.js';

const STUCK_BEFORE = `now() - $1 * interval '1 second'`;

/** A sale can be found long after it was paid. Its delivery then gets this long, which is 30 seconds by default. */
const LAST_CHANCE = `now() - $1 * interval '1 second' / 20`;

/**
 * A delivery is timed from its sale, so a slow fetch does not start the wait again. One that is dead waits for nothing.
 * What had died before the upgrade is no news, and what a new handler catches up on is history.
 */
const UNDELIVERED = unfinished(
  `d.position > h.start_position AND (d.created_at <= ${LAST_CHANCE} OR d.status = 'dead')`,
  `e.mode = 'live' AND ${IS_IN_RECIBOS_TIME}`,
  `CASE head.status WHEN 'dead' THEN d.created_at >= ${SALES_SCAN.startedAt}
    ELSE least(d.created_at, e.occurred_at) <= ${STUCK_BEFORE} END`,
);

const NOT_READ = unread(`
  may_be_live AND app <> ALL ($2) AND (created_at <= ${STUCK_BEFORE} OR is_dead)
  AND (NOT has_stopped OR created_at >= ${SALES_SCAN.startedAt})`);

/** Shows the operator the live sales that have not reached a handler, whatever holds them up. */
@Injectable()
export class StuckOrders {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly accounts: Accounts,
    attention: Attention,
  ) {
    attention.add(() => this.notRead());
    attention.add(() => this.undelivered());
  }

  private async notRead(): Promise<Concern[]> {
    const testApps: string[] = [];
    for (const app of this.settings.applications.keys()) {
      if ((await this.accounts.storedMode(app)) === 'test') testApps.push(app);
    }
    const findings = await this.find(NOT_READ, testApps);
    // One with an error says more than one that waits behind it.
    const errorsFirst = findings.toSorted((one, other) => Number(!one.reason) - Number(!other.reason));
    // A seller who is not connected must not hide a failure that holds up everybody else.
    const bySeller = groupBy(explain(errorsFirst), ({ cause, sellerId }) =>
      cause === 'unread' ? '' : (sellerId ?? '?'),
    );
    const concerns = [...bySeller]
      .sort(([one], [other]) => one.localeCompare(other))
      .map(([seller, group]) =>
        seller === ''
          ? toStuckConcern('Mercado Pago', READING_PROBLEM, group)
          : toStuckConcern(`seller ${seller}`, `seller/${seller}`, group),
      );
    return withRest(concerns.slice(0, MAX_LISTED), concerns.length);
  }

  private async undelivered(): Promise<Concern[]> {
    const found = explain(await this.find(UNDELIVERED));
    const unfit = await findUnfitToShip(this.database, found);
    return [...groupBy(found, ({ handler }) => handler!)].map(([handler, group]) =>
      toStuckConcern(handler, `handler/${handler}`, group, unfit),
    );
  }

  private find(sql: string, ...more: unknown[]): Promise<Finding[]> {
    return withoutJit(this.database, (tx) => tx.query<Finding>(sql, [this.settings.stuckSeconds, ...more]));
  }
}
