import type { Origin } from '../events/index.js';
import type { Traceparent } from '../platform/telemetry/tracing.js';
import { Fields } from '../platform/values/fields.js';

export interface SyncTarget {
  app: string;
  /** An id or an alias. Null when none was named, or the application has only its own account. */
  seller: string | null;
  topic: string;
  id: string;
  origin: Origin;
  /** For a scheduled re-fetch: when the first re-fetch was requested, in epoch milliseconds. */
  since?: number;
  trace?: Traceparent;
}

/** Who requested a sync. Requests for one resource share a job. No flag is ever unset, so no request hides another. */
export interface SyncFlags {
  /** A notification. */
  $announced?: true;
  /** A notification of a real resource, or an operator. */
  $live?: true;
  /** A notification of a sandbox resource. */
  $test?: true;
  /** An operator's recovery of a refused notification, which may be real or forged. */
  $refused?: true;
  /** The test button in Mercado Pago's panel. */
  $panel?: true;
  /** A lead or a search. */
  $optional?: true;
  /** A statement. Some of its ids are not payments of this seller. */
  $mayBeMissing?: true;
  /** A lead from a stored resource of this kind. The job's id is the id of that resource. */
  $lead?: { kind: string; targetId: string | null };
  /** How far the notified state has advanced. The queue keeps the highest. */
  $rank?: readonly number[];
}

/** The topic's hints are stored beside these fields, so that the queue merges them one by one too. */
export interface SyncPayload extends SyncFlags {
  $target: SyncTarget;
}

export function hintsOf({ $target: _target, ...hints }: SyncPayload): Fields {
  return new Fields(hints);
}

/** When a sweep and a notification share a job, the origin is the notification, whichever came first. */
export function originOf({ $target: { origin }, $announced }: SyncPayload): Origin {
  return origin === 'sweep' && $announced ? 'notification' : origin;
}

export function isOnlyFromPanel({ $panel, $test, $live }: SyncFlags): boolean {
  return !!$panel && !$test && !$live;
}

export function isOnlyFromSandbox({ $test, $live }: SyncFlags): boolean {
  return !!$test && !$live;
}

export function isOptional({ $optional, $test, $live }: SyncFlags): boolean {
  return !!$optional && !$test && !$live;
}
