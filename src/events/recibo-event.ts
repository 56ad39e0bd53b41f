/** What caused the fetch that found an event. */
export type Origin = 'notification' | 'sweep' | 'backfill' | 'admin';

/** An event as plain data: what the feed, forwarding and brokers carry. Times are ISO 8601 in UTC. */
export interface EventEnvelope<Data = object> {
  readonly id: string;
  readonly type: string;
  /** The version of this type's `data`. */
  readonly version: number;
  /** When it happened, by Mercado Pago's clock. */
  readonly occurredAt: string;
  readonly recordedAt: string;
  /** The name of the application whose credentials fetched it. */
  readonly app: string;
  readonly sellerId: string;
  readonly mode: 'live' | 'test';
  readonly resource: { readonly kind: string; readonly id: string };
  /** What made Recibo fetch it. */
  readonly origin: Origin;
  /** Whether it happened before the cut-over. Such an event is booked, but reaches only handlers that ask for it. */
  readonly historical: boolean;
  readonly data: Data;
}

/**
 * The base of every event class.
 *
 * @example
 * export class PayoutSent extends ReciboEvent<{ payout: Payout }> {
 *   static readonly type = 'payout.sent';
 * }
 */
export abstract class ReciboEvent<Data = object> implements EventEnvelope<Data> {
  declare readonly id: string;
  declare readonly type: string;
  declare readonly version: number;
  declare readonly occurredAt: string;
  declare readonly recordedAt: string;
  declare readonly app: string;
  declare readonly sellerId: string;
  declare readonly mode: 'live' | 'test';
  declare readonly resource: { readonly kind: string; readonly id: string };
  declare readonly origin: Origin;
  declare readonly historical: boolean;
  declare readonly data: Data;

  constructor(envelope: EventEnvelope<Data>) {
    Object.assign(this, envelope);
  }

  /** @internal Recibo does not know a team's classes, so `instanceof` compares the type of a stored event. */
  static [Symbol.hasInstance](value: unknown): boolean {
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
    return (
      (value as object | null)?.constructor === UnclassedEvent &&
      'type' in this &&
      this.type === (value as ReciboEvent).type
    );
  }

  /** It exists only as a type. It lets the compiler refuse a draft that leaves out the event's `data`. */
  '~needsData'?(data: HasSeveral<RequiredKey<Data>> extends true ? never : unknown): void;
}

type RequiredKey<Data> = { [Key in keyof Data]-?: undefined extends Data[Key] ? never : Key }[keyof Data];
type HasSeveral<Key, All = Key> = [Key] extends [never]
  ? false
  : Key extends unknown
    ? [All] extends [Key]
      ? false
      : true
    : never;

/** @internal A stored event whose class is not known to its reader. */
export class UnclassedEvent extends ReciboEvent {}

/** The class of an event, such as `PaymentApproved`. */
export interface EventClass<Event extends ReciboEvent = ReciboEvent> {
  readonly type: string;
  /** Default 1. */
  readonly version?: number;
  /** Whether its deliveries go ahead of a handler's backlog. */
  readonly urgent?: boolean;
  new (envelope: EventEnvelope<never>): Event;
}
