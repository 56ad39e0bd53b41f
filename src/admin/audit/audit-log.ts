import { Injectable, Logger } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { type Access, accessOf, type AdminRequest } from '../../platform/http/access.js';
import type { AuditTrail } from '../../platform/http/audit-trail.js';
import { Settings } from '../../platform/settings/settings.js';
import { describeError } from '../../platform/values/errors.js';
import { isObject, storable } from '../../platform/values/json.js';
import { HOUR } from '../../platform/values/time.js';

export interface AuditRecord {
  id: string;
  at: Date;
  /** Which token it came with. Null for none that is valid. */
  access: Access | null;
  address: string | null;
  /** `CLI` for a replay by the command line. Its `path` is then the command, and its `status` the exit code. */
  method: string;
  path: string;
  /** The fields of its query and body that say what it was about. */
  input: Record<string, string>;
  /** Null while it runs, or when its process died before answering. */
  status: number | null;
}

type Asked = Pick<AuditRecord, 'access' | 'address' | 'method' | 'path'> & { given: object };

/** Only these are kept, so that a token stays out whatever name it is sent under. */
const KEPT_FIELDS = [
  ...'account alias amount app currency difference force from id label'.split(' '),
  ...'mode month resourceId sellerId status to topic'.split(' '),
];
/** An erasure's subject is kept only when it has the form of an id: an e-mail sent there by mistake must stay out. */
const KEPT_IDS = ['payerId', 'paymentId'];
const MAX_LENGTH = 1000;

/** Anyone can send these, and a flood must not fill the disk. */
const STRANGERS_AN_HOUR = 60;

const INSERT = `
  INSERT INTO recibo.audit (access, address, method, path, input, status) VALUES ($1, $2, $3, $4, $5, $6)
  RETURNING id::text`;

/** The record of every change that is asked of the admin API, and of the command line's replays. */
@Injectable()
export class AuditLog implements AuditTrail {
  private readonly logger = new Logger('Recibo');
  private strangers = { hour: 0, count: 0 };

  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  open(request: AdminRequest): Promise<string> {
    return this.insert(this.askedBy(request), null);
  }

  /** Opens a record for the command line, which has no token and no address. */
  openCommand(command: string, given: Record<string, string | undefined>): Promise<string> {
    return this.insert({ access: null, address: null, method: 'CLI', path: command, given }, null);
  }

  async close(id: string, status: number): Promise<void> {
    await this.database
      .query('UPDATE recibo.audit SET status = $2 WHERE id = $1', [id, status])
      .catch((error: unknown) => this.warn(error));
  }

  async refuse(request: AdminRequest, status: number): Promise<void> {
    if (!accessOf(request, this.settings) && !this.hasRoomForStranger()) return;
    await this.insert(this.askedBy(request), status).catch((error: unknown) => this.warn(error));
  }

  /** Newest first. */
  list(before: string | undefined, limit: number): Promise<AuditRecord[]> {
    const sql = 'SELECT * FROM recibo.audit WHERE $1::bigint IS NULL OR id < $1 ORDER BY id DESC LIMIT $2';
    return this.database.query<AuditRecord>(sql, [before, limit]);
  }

  private askedBy(request: AdminRequest): Asked {
    const { ip, method, originalUrl, query, body } = request;
    const access = accessOf(request, this.settings);
    const given = access ? { ...(isObject(query) && query), ...(isObject(body) && body) } : {};
    return { access, address: ip ?? null, method, path: originalUrl.split('?')[0]!, given };
  }

  private async insert({ access, address, method, path, given }: Asked, status: number | null): Promise<string> {
    const clean = (text: string): string => storable(this.settings.mask(text).slice(0, MAX_LENGTH));
    const kept = Object.entries(given)
      .filter(([, value]) => value !== undefined && typeof value !== 'object')
      .filter(
        ([name, value]) => KEPT_FIELDS.includes(name) || (KEPT_IDS.includes(name) && /^[\w-]+$/.test(String(value))),
      )
      .map(([name, value]) => [name, clean(String(value))]);
    const input = JSON.stringify(Object.fromEntries(kept));
    const values = [access, address && clean(address), method, clean(path), input, status];
    const [row] = await this.database.query<{ id: string }>(INSERT, values);
    return row!.id;
  }

  private hasRoomForStranger(): boolean {
    const hour = Math.floor(Date.now() / HOUR);
    if (hour !== this.strangers.hour) this.strangers = { hour, count: 0 };
    return ++this.strangers.count <= STRANGERS_AN_HOUR;
  }

  private warn(error: unknown): void {
    this.logger.warn(this.settings.mask(`Could not write the audit record: ${describeError(error)}`));
  }
}
