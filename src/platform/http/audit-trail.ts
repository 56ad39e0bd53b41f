import type { Queryable } from '../database/database.js';
import type { AdminRequest } from './access.js';

/** Where the admin routes record the changes that they are asked for. A class, so that it is also an injection token. */
export abstract class AuditTrail {
  /** Comes before the change, so that no change is made without its record. Returns the record's id. */
  abstract open(request: AdminRequest): Promise<string>;
  /** Never fails: the change has been made, and its caller must be told so. */
  abstract close(id: string, status: number): Promise<void>;
  /** For a call from the application's own code. The record commits with the change. */
  abstract recordCall(tx: Queryable, method: string, given: object): Promise<void>;
  abstract refuse(request: AdminRequest, status: number): Promise<void>;
}
