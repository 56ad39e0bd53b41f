import { Global, Injectable, Logger, Module } from '@nestjs/common';
import { Database, describeError, HOUR, isObject, Settings, storable } from '../platform/index.js';
import { type Access, accessOf, type AdminRequest } from './access.js';

export interface AuditRecord {
  id: string;
  at: Date;
  /** Which token it came with. Null for none that is valid. */
  access: Access | null;
  address: string | null;
  method: string;
  path: string;
  /** The fields of its query and body that say what it was about. */
  input: Record<string, string>;
  /** Null while it runs, or when its process died before answering. */
  status: number | null;
}

/** Only these are kept, so that a token stays out whatever name it is sent under. */
const KEPT_FIELDS = 'alias amount app currency force from id mode resourceId sellerId status to topic'.split(' ');
const MAX_LENGTH = 1000;

/** Anyone can send these, and a flood must not fill the disk. */
const STRANGERS_AN_HOUR = 60;

const INSERT = `
  INSERT INTO recibo.audit (access, address, method, path, input, status) VALUES ($1, $2, $3, $4, $5, $6)
  RETURNING id::text`;

/** The record of every change that is asked of the admin API. */
@Injectable()
export class AuditLog {
  private readonly logger = new Logger('Recibo');
  private strangers = { hour: 0, count: 0 };

  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  /** Comes before the change, so that none is made without its record. Gives the record's id. */
  open(request: AdminRequest): Promise<string> {
    return this.insert(request, null);
  }

  /** Never fails: the change is made, and its caller must hear so. */
  async close(id: string, status: number): Promise<void> {
    await this.database
      .query('UPDATE recibo.audit SET status = $2 WHERE id = $1', [id, status])
      .catch((error: unknown) => this.warn(error));
  }

  async refuse(request: AdminRequest, status: number): Promise<void> {
    if (!accessOf(request, this.settings) && !this.hasRoomForStranger()) return;
    await this.insert(request, status).catch((error: unknown) => this.warn(error));
  }

  /** Newest first. */
  list(before: string | undefined, limit: number): Promise<AuditRecord[]> {
    const sql = 'SELECT * FROM recibo.audit WHERE $1::bigint IS NULL OR id < $1 ORDER BY id DESC LIMIT $2';
    return this.database.query<AuditRecord>(sql, [before, limit]);
  }

  private async insert(request: AdminRequest, status: number | null): Promise<string> {
    const clean = (text: string): string => storable(this.settings.mask(text).slice(0, MAX_LENGTH));
    const { ip, method, originalUrl, query, body } = request;
    const access = accessOf(request, this.settings);
    const given = access ? { ...(isObject(query) && query), ...(isObject(body) && body) } : {};
    const input = Object.entries(given)
      .filter(([name, value]) => KEPT_FIELDS.includes(name) && typeof value !== 'object')
      .map(([name, value]) => [name, clean(String(value))]);
    const path = clean(originalUrl.split('?')[0]!);
    const values = [access, ip && clean(ip), method, path, JSON.stringify(Object.fromEntries(input)), status];
    const [row] = await this.database.query<{ id: string }>(INSERT, values);
    return row!.id;
  }

  private hasRoomForStranger(): boolean {
    const hour = Math.floor(Date.now() / HOUR);
    if (hour !== this.strangers.hour) this.strangers = { hour, count: 0 };
    return ++this.strangers.count <= STRANGERS_AN_HOUR;
  }

  private warn(error: unknown): void {
    this.logger.warn(this.settings.mask(`The audit record lacks an answer: ${describeError(error)}`));
  }
}

/** Global, since any module may have an `AdminController`. */
@Global()
@Module({ providers: [AuditLog], exports: [AuditLog] })
export class AuditModule {}
