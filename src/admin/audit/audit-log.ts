import { Injectable, Logger } from '@nestjs/common';
import { Batcher } from '../../platform/database/batcher.js';
import { isDatabaseUnavailable } from '../../platform/database/database-error.js';
import type { Queryable } from '../../platform/database/database.js';
import { CheckoutDatabase } from '../../platform/database/pools.js';
import { type Access, accessOf, type AdminRequest } from '../../platform/http/access.js';
import type { AuditTrail } from '../../platform/http/audit-trail.js';
import { operatorOf } from '../../platform/http/login.js';
import { Settings } from '../../platform/settings/settings.js';
import { describeError } from '../../platform/values/errors.js';
import { isObject, storable } from '../../platform/values/json.js';
import { HOUR } from '../../platform/values/time.js';

export interface AuditRecord {
  id: string;
  at: Date;
  /** What its token or login may do. Null for none that is valid. */
  access: Access | null;
  /** The person whom the option `authenticate` named. Null for a token. */
  actor: string | null;
  address: string | null;
  /**
   * `CLI` for a change made by the command line. Its `path` is then the command, and its `status` the exit code.
   * `CODE` for a call such as `Refunds.request`.
   */
  method: string;
  path: string;
  /** The fields of its query and body that say what it was about. */
  input: Record<string, string>;
  /** Null while it runs, or when its process died before responding. */
  status: number | null;
}

type Asked = Pick<AuditRecord, 'access' | 'address' | 'method' | 'path'> & { actor?: string; given: object };

/** Only these are kept, so that a token stays out whatever name it is sent under. */
const KEPT_FIELDS = [
  ...'account alias amount app currency difference excess force from id key label'.split(' '),
  ...'mode month reference resourceId sellerId status to topic'.split(' '),
];
/** An erasure's subject is kept only when it has the form of an id: an e-mail sent there by mistake must stay out. */
const KEPT_IDS = ['payerId', 'paymentId'];
const MAX_LENGTH = 1000;

/** Anyone can send these, and so can a page that polls with the wrong token. A flood must not fill the disk. */
const REFUSALS_AN_HOUR = 60;

type NewRecord = Omit<AuditRecord, 'id' | 'at'>;
type Ending = Pick<AuditRecord, 'id' | 'status'>;

/** The ids are drawn in the order of the rows. */
const WRITE = `
  WITH ended AS (
    UPDATE recibo.audit SET status = given.status FROM jsonb_to_recordset($2) AS given (id bigint, status int)
    WHERE audit.id = given.id AND audit.id = ANY (ARRAY(SELECT id FROM jsonb_to_recordset($2) AS given (id bigint)))
  ), opened AS (
    INSERT INTO recibo.audit (access, address, method, path, input, status, actor)
    SELECT * FROM jsonb_to_recordset($1) AS given (access text, address text, method text, path text, input jsonb, status int, actor text)
    RETURNING id)
  SELECT id::text FROM opened ORDER BY opened.id`;

/** The record of every change that is asked of the admin API, and of the commands and calls that are audited. */
@Injectable()
export class AuditLog implements AuditTrail {
  private readonly logger = new Logger('Recibo');
  /** By the token's access, so that strangers cannot use up the room for a token's refusals. */
  private readonly refusals = new Map<Access | null, { hour: number; count: number }>();
  /** A checkout over HTTP waits for two of these writes. */
  private readonly writes = new Batcher<NewRecord | Ending, string>({
    run: (batch) => this.write(batch),
    maxSize: 500,
    refusesAs: 'changes',
    affectsAll: isDatabaseUnavailable,
  });

  constructor(
    private readonly database: CheckoutDatabase,
    private readonly settings: Settings,
  ) {}

  open(request: AdminRequest): Promise<string> {
    return this.insert(this.askedBy(request), null);
  }

  /** Opens a record for the command line, which has no token and no address. */
  openCommand(command: string, given: Record<string, string | undefined>): Promise<string> {
    return this.insert({ access: null, address: null, method: 'CLI', path: command, given }, null);
  }

  async recordCall(tx: Queryable, method: string, given: object): Promise<void> {
    const record = this.toRecord({ access: null, address: null, method: 'CODE', path: method, given }, 202);
    await tx.query(WRITE, [JSON.stringify([record]), '[]']);
  }

  async close(id: string, status: number): Promise<void> {
    await this.writes.add({ id, status }).catch((error: unknown) => this.warn(error));
  }

  async refuse(request: AdminRequest, status: number): Promise<void> {
    const asked = this.askedBy(request);
    if (!this.hasRoomForRefusal(asked.access)) return;
    await this.insert(asked, status).catch((error: unknown) => this.warn(error));
  }

  /** Newest first. */
  list(before: string | undefined, limit: number): Promise<AuditRecord[]> {
    const sql = 'SELECT * FROM recibo.audit WHERE $1::bigint IS NULL OR id < $1 ORDER BY id DESC LIMIT $2';
    return this.database.query<AuditRecord>(sql, [before, limit]);
  }

  private askedBy(request: AdminRequest): Asked {
    const { ip, method, originalUrl, query, body } = request;
    const { actor, access = accessOf(request, this.settings) } = operatorOf(request) ?? {};
    const given = access ? { ...(isObject(query) && query), ...(isObject(body) && body) } : {};
    return { access, actor, address: ip ?? null, method, path: originalUrl.split('?')[0]!, given };
  }

  private insert(asked: Asked, status: number | null): Promise<string> {
    return this.writes.add(this.toRecord(asked, status));
  }

  private toRecord({ access, actor, address, method, path, given }: Asked, status: number | null): NewRecord {
    const clean = (text: string): string => storable(this.settings.mask(text).slice(0, MAX_LENGTH));
    const kept = Object.entries(given)
      .filter(([, value]) => value !== undefined && typeof value !== 'object')
      .filter(
        ([name, value]) => KEPT_FIELDS.includes(name) || (KEPT_IDS.includes(name) && /^[\w-]+$/.test(String(value))),
      )
      .map(([name, value]) => [name, clean(String(value))]);
    const input = Object.fromEntries(kept) as AuditRecord['input'];
    return {
      access,
      actor: actor === undefined ? null : clean(actor),
      address: address && clean(address),
      method,
      path: clean(path),
      input,
      status,
    };
  }

  /** Returns each record's id. */
  private async write(batch: (NewRecord | Ending)[]): Promise<string[]> {
    const records = batch.filter((one) => !('id' in one));
    const endings = batch.filter((one) => 'id' in one);
    const opened = await this.database.query<{ id: string }>(WRITE, [JSON.stringify(records), JSON.stringify(endings)]);
    return batch.map((one) => ('id' in one ? one : opened.shift()!).id);
  }

  private hasRoomForRefusal(access: Access | null): boolean {
    const hour = Math.floor(Date.now() / HOUR);
    const known = this.refusals.get(access);
    const count = known?.hour === hour ? known.count + 1 : 1;
    this.refusals.set(access, { hour, count });
    return count <= REFUSALS_AN_HOUR;
  }

  private warn(error: unknown): void {
    this.logger.warn(this.settings.mask(`Could not write the audit record: ${describeError(error)}`));
  }
}
