import type { Transaction } from '../../platform/database/database.js';
import { lock } from '../../platform/database/locks.js';
import { DAY, parseInstant, SECOND } from '../../platform/values/time.js';
import { type EventClass, type EventEnvelope, type ReciboEvent, UnclassedEvent } from '../recibo-event.js';
import type { HandlerMetadata, Handles } from './durable-handler.js';

/** A handler of this process, checked, with its defaults filled in. */
export interface Handler {
  name: string;
  types: string[] | null;
  historical: boolean;
  modes: string[] | null;
  from: Date | undefined;
  maxAttempts: number;
  retryBaseMs: number;
  timeoutMs: number;
  concurrency: number;
  transactional: boolean;
  instance: Handles<ReciboEvent>;
  toEvent(envelope: EventEnvelope): ReciboEvent;
}

export interface DeclaredHandler {
  /** Its name in an error message: its class, or its forwarding target. */
  source: string;
  instance: Handles<ReciboEvent>;
  metadata: HandlerMetadata;
}

const HANDLER_NAME = /^[\w][\w.:-]{0,99}$/;

export function checkHandlers(declared: readonly DeclaredHandler[], retryBaseMs: number): Handler[] {
  return declared.map((one) => {
    const first = declared.find(({ metadata }) => metadata.name === one.metadata.name)!;
    if (first === one) return checkHandler(one, retryBaseMs);
    throw new Error(`Two durable handlers are named "${one.metadata.name}": ${first.source} and ${one.source}`);
  });
}

function checkHandler({ source, instance, metadata }: DeclaredHandler, defaultRetryBaseMs: number): Handler {
  const refuse = (fault: string): never => {
    throw new Error(`The durable handler ${source} ${fault}`);
  };
  const count = (option: 'maxAttempts' | 'retryBaseMs' | 'timeoutMs' | 'concurrency', fallback: number): number => {
    const value = metadata[option] ?? fallback;
    if (Number.isInteger(value) && value >= 1 && value <= DAY) return value;
    return refuse(`needs a whole number from 1 to ${DAY} as its ${option}`);
  };

  const { name, events, historical = false, mode, from, transactional } = metadata;
  if (typeof name !== 'string' || !HANDLER_NAME.test(name)) refuse('needs a name of letters, digits and . : _ -');
  if (typeof instance.handle !== 'function') refuse('has no handle method');
  if (mode && !['live', 'test', 'all'].includes(mode)) refuse('has a mode that is not live, test or all');
  const types = events?.map((event) => (typeof event === 'string' ? event : event?.type));
  if (types?.length === 0 || types?.some((type) => typeof type !== 'string')) {
    refuse('must be given event classes, each with a static type');
  }
  const start = typeof from === 'string' ? parseInstant(from) : from;
  if (from !== undefined && !(start && start.getTime() >= 0)) refuse('has a "from" that is not an ISO 8601 date');
  const classes = events?.filter((event): event is EventClass => typeof event !== 'string') ?? [];

  return {
    name,
    types: types ?? null,
    historical,
    modes: mode === 'all' ? ['live', 'test'] : mode ? [mode] : null,
    from: start,
    maxAttempts: count('maxAttempts', 20),
    retryBaseMs: count('retryBaseMs', defaultRetryBaseMs),
    timeoutMs: count('timeoutMs', 30 * SECOND),
    concurrency: count('concurrency', 4),
    transactional,
    instance,
    toEvent: (envelope) =>
      new (classes.find(({ type }) => type === envelope.type) ?? UnclassedEvent)(envelope as EventEnvelope<never>),
  };
}

/** The entries of a handler's `types` that match an event of this type. */
export function patternsOf(type: string): string[] {
  return [type, `${type.split('.')[0]}.*`, '*'];
}

export function queueOf(handler: string): string {
  return `handler:${handler}`;
}

/** Taken before the event log's lock, which must not be held while waiting for a long replay. */
export function lockHandlers(tx: Transaction, names: readonly string[]): Promise<void> {
  return lock(tx, names.map(queueOf));
}
