import { Injectable } from '@nestjs/common';
import { HANDLERS_NOT_SENT } from '../../events/handlers/index.js';
import { Database } from '../../platform/database/database.js';
import { withoutJit } from '../../platform/database/without-jit.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Scan, SCAN_INTERVAL_MS } from '../../platform/queue/scan.js';
import { Attention, type Concern } from '../../platform/telemetry/attention.js';
import { groupBy } from '../../platform/values/group-by.js';
import { CUTOVER_PROBLEM, MODE_PROBLEM } from '../attention/risky-settings.js';
import { explain, type Finding } from './explanation.js';
import { MAY_BE_WITHHELD, withheld } from './findings.sql.js';
import { findUnfitToShip, toStuckConcern } from './stuck-concern.js';

export const SALES_SCAN = new Scan('withheld_sales', 'recibo.event_log');

const NOTE = `
  INSERT INTO recibo.withheld_sales SELECT position FROM ${SALES_SCAN.unread} e
  WHERE ${MAY_BE_WITHHELD} AND EXISTS (${HANDLERS_NOT_SENT} OFFSET 0)`;

const FORGET_SENT = `
  DELETE FROM recibo.withheld_sales noted WHERE NOT EXISTS (
    SELECT FROM recibo.event_log e, LATERAL (${HANDLERS_NOT_SENT}) not_sent WHERE e.position = noted.position OFFSET 0)`;

const FIND = withheld(`(
  SELECT e.* FROM (SELECT position FROM recibo.withheld_sales ORDER BY position) noted,
    LATERAL (SELECT * FROM recibo.event_log WHERE position = noted.position OFFSET 0) e
  UNION ALL SELECT * FROM ${SALES_SCAN.unread} unread)`);

/** The `stuck_order` items of withheld sales: one for the cut-over, and one for the mode. */
export async function withheldSales(database: Database): Promise<Concern[]> {
  const findings = await withoutJit(database, (tx) =>
    tx.query<Finding>(`SELECT * FROM (${FIND}) found ORDER BY "occurredAt"`),
  );
  const found = explain(findings);
  const unfit = await findUnfitToShip(database, found);
  return [...groupBy(found, ({ cause }) => cause)].map(([cause, group]) => {
    const stuck =
      cause === 'withheld_by_cutover'
        ? toStuckConcern('RECIBO_CUTOVER', CUTOVER_PROBLEM, group, unfit)
        : toStuckConcern('MP_ACCESS_TOKEN', MODE_PROBLEM, group, unfit);
    return {
      ...stuck,
      message: `${stuck.message} If they have shipped in another way: POST withheld-sales/dismissal.`,
    };
  });
}

/** Remembers the live sales that a setting kept from a handler, until they are sent. The setting may be long gone. */
@Injectable()
export class WithheldSales {
  constructor(
    private readonly database: Database,
    tasks: PeriodicTasks,
    attention: Attention,
  ) {
    const run = async (stopping: AbortSignal): Promise<void> => {
      await SALES_SCAN.catchUp(database, NOTE, stopping);
      await withoutJit(database, (tx) => tx.query(FORGET_SENT));
    };
    tasks.add({ name: 'note withheld sales', intervalMs: SCAN_INTERVAL_MS, run });
    attention.add(async () =>
      (await withheldSales(database)).flatMap((stuck) => [
        stuck,
        { ...stuck, kind: 'withheld_sales', subject: stuck.problem! },
      ]),
    );
  }

  /** Their events can still be replayed as missed ones. */
  async dismiss(): Promise<void> {
    await SALES_SCAN.catchUp(this.database, NOTE);
    await this.database.query('DELETE FROM recibo.withheld_sales');
  }
}
