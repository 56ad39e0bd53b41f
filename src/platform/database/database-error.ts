import { codeOf, describeError } from '../values/errors.js';
import { Overloaded } from './overloaded.js';

/** SQLSTATE classes about the connection, the server's resources or its state, and not about the statement. */
const OUTAGE = /^(08|25006|25P03|28|3D|53|57|58)/;
const CONTENTION = /^(40|55P03)/;

/** Replaces TypeORM's errors, which carry the statement's parameters and could leak them into a log. */
export class DatabaseError extends Error {
  /** The SQLSTATE, when the server responded. */
  readonly code: string | undefined;

  /** `isConnectFailure` is for a connection that could not be opened, whatever the server's reason. */
  constructor(
    error: unknown,
    readonly isConnectFailure = false,
  ) {
    super(`PostgreSQL: ${describeError(error)}`);
    this.name = 'DatabaseError';
    const { code, severity } = error as { code?: string; severity?: string };
    this.code = severity === undefined ? undefined : code;
  }
}

/** Whether this process cannot use the database now, whatever the statement is. */
export function isDatabaseUnavailable(error: unknown): boolean {
  if (error instanceof Overloaded) return true;
  return (
    error instanceof DatabaseError && (error.isConnectFailure || error.code === undefined || OUTAGE.test(error.code))
  );
}

/** Whether the same statement is likely to succeed later. */
export function isTransientDatabaseError(error: unknown): boolean {
  return isDatabaseUnavailable(error) || (error instanceof DatabaseError && CONTENTION.test(error.code ?? ''));
}

/** Takes the driver's and TypeORM's errors too, since a handler's statements do not go through `Database`. */
export function isReadOnly(error: unknown): boolean {
  return codeOf(error) === '25006';
}
