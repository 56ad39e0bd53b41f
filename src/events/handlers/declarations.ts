import { Injectable, Logger } from '@nestjs/common';
import { Accounts } from '../../mercadopago/index.js';
import { Database, type Transaction } from '../../platform/database/database.js';
import { HOUR, MINUTE } from '../../platform/values/time.js';
import { TYPE_IS_DECLARED } from './declared.sql.js';
import { type Handler, lockHandlers } from './handler.js';

export const RENEWAL_MS = MINUTE;

/** It is short, because a delivery that no process takes blocks its resource's later events until the expiry. */
const EXPIRY_MS = HOUR;

// A gap longer than two renewals is an outage, and does not count. Otherwise the first process to come back would
// expire the declarations of the others.
const AGE = `
  UPDATE recibo.handler_declarations
  SET absent_for = absent_for + least(greatest(now() - h.worked_at, '0'), ${2 * RENEWAL_MS} * interval '1 ms')
  FROM recibo.handlers h WHERE h.name = $1 AND handler = $1`;

const WORKED = 'UPDATE recibo.handlers SET worked_at = now() WHERE name = $1';

/** A removed handler stays removed until a process that has its code starts. */
const DECLARE = 'SELECT recibo.declare_handler(name, $2, $3, $4, $5) FROM recibo.handlers WHERE name = $1';

/**
 * When a handler moves from test credentials to live ones, it keeps the type's first `declared_at`. So earlier live
 * sales count as missed.
 */
const KEEP_AGE = `
  UPDATE recibo.handler_declarations declared SET declared_at = first.at FROM (
    SELECT type, min(declared_at) AS at FROM recibo.handler_declarations
    WHERE handler = $1 AND (by_default OR mode = 'live') GROUP BY type) first
  WHERE handler = $1 AND declared.type = first.type AND declared_at > first.at`;

const EXPIRE = `
  DELETE FROM recibo.handler_declarations WHERE handler = $1 AND absent_for >= ${EXPIRY_MS} * interval '1 ms'`;

const STORE_UNION = `
  UPDATE recibo.handlers SET types = u.types, historical = u.historical, modes = u.modes
  FROM recibo.handler_unions u WHERE name = $1 AND u.handler = $1`;

const SKIP_UNDECLARED = `
  UPDATE recibo.deliveries d SET status = 'skipped', skipped_as = 'undeclared', retry_at = NULL, finished_at = now(),
    reason = 'No running process has declared this event for an hour'
  FROM recibo.events e
  WHERE d.handler = $1 AND d.status = 'pending' AND e.position = d.position
    AND d.resource IN (
      SELECT resource FROM recibo.deliveries WHERE handler = $1 AND status = 'pending' AND declined_for IS NOT NULL)
    AND NOT EXISTS (
      SELECT FROM recibo.handler_declarations declared
      WHERE declared.handler = $1 AND ${TYPE_IS_DECLARED} AND (d.any_mode OR declared.mode = e.mode)
        AND (d.any_historical OR declared.historical = e.historical))
  RETURNING 1`;

/** Renews the declarations of running processes, and expires those that no process declares any more. */
@Injectable()
export class Declarations {
  private readonly logger = new Logger('Recibo');

  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
  ) {}

  /** Without it, a worker that has just started would count as missing until its first renewal. */
  async noteWorker({ name }: Handler): Promise<void> {
    await this.database.query(WORKED, [name]);
  }

  /** Only a worker ages the other declarations, so none expires while the handler has no worker. */
  async renew({ name, types, modes, historical }: Handler, isWorker: boolean): Promise<void> {
    const defaultModes = await this.accounts.installationMode().then(
      (mode) => [mode],
      () => ['live', 'test'],
    );
    const skipped = await this.database.transaction(async (tx) => {
      await lockHandlers(tx, [name]);
      if (isWorker) await this.age(tx, name);
      await tx.query(DECLARE, [name, types, modes, historical, defaultModes]);
      await tx.query(KEEP_AGE, [name]);
      await tx.query(EXPIRE, [name]);
      await tx.query(STORE_UNION, [name]);
      return (await tx.query(SKIP_UNDECLARED, [name])).length;
    });
    if (skipped > 0) this.logger.warn({ msg: 'Skipped deliveries that no process declares', handler: name, skipped });
  }

  private async age(tx: Transaction, name: string): Promise<void> {
    await tx.query(AGE, [name]);
    await tx.query(WORKED, [name]);
  }
}
