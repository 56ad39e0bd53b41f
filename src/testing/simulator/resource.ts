import { currentDate } from './clock.js';
import type { Announcement, Channel, Notifiable } from './notification.js';
import { apiTime, type Fields } from './wire.js';

export interface ResourceOptions {
  /** Default: a random id of the real form. */
  id?: string;
  /** Default: the seller of the payments that it names, or else the simulator's own. */
  sellerId?: string;
  /** When it was created. Default now. Later changes take their time from `at()`. */
  at?: Date;
}

/** What stays the same over a resource's life. */
export interface Identity {
  id: string;
  sellerId: string;
  applicationId: string;
  createdAt: Date;
}

export interface Snapshot<Options> extends Identity {
  options: Options;
  body: Fields;
  /** The number of changes since creation. */
  version: number;
}

/** All that is particular to one kind of resource. */
export interface Topic<Options> {
  newId(): string;
  path(id: string, body: Fields): string;
  build(options: Options, identity: Identity): Fields;
  /** Makes its payments point at it. */
  link?(options: Options, id: string): void;
  /** The field that orders its versions, where it has one. */
  updatedField?: string;
  /** Default: milliseconds at -04:00. */
  formatTime?: (date: Date) => string;
  webhook(resource: Snapshot<Options>): Announcement;
  ipn?(resource: Snapshot<Options>): Announcement;
}

/**
 * Any resource but a payment. Changes show in the API at once. Only `notify` sends a notification.
 *
 * @example
 * const order = simulator.createMerchantOrder({ amount: '100', payments: [first] });
 * await simulator.notify(order.update({ payments: [first, second] }));
 */
export class SimulatedResource<Options extends ResourceOptions = ResourceOptions> implements Notifiable {
  /** Its id in the API. */
  readonly id: string;
  /** The seller whose token can fetch it. */
  readonly sellerId: string;
  /** Where the API serves it. */
  readonly path: string;
  /** While true, a fetch by id returns 404 but the search lists the resource. Invoices sometimes behave like this. */
  searchOnly = false;
  private current: Fields;
  private version = 0;
  private updatedAt: Date;
  private time: Date | undefined;

  constructor(
    private readonly topic: Topic<Options>,
    private options: Options,
    private readonly identity: Identity,
  ) {
    this.id = identity.id;
    this.sellerId = identity.sellerId;
    this.updatedAt = identity.createdAt;
    this.current = { ...topic.build(options, identity), ...this.stamp() };
    this.path = topic.path(this.id, this.current);
    topic.link?.(options, this.id);
  }

  /** The API's JSON. Each change makes a new object, so a body kept from earlier is a stale version. */
  get body(): Fields {
    return this.current;
  }

  /** Sets the time that the following changes carry, instead of now. */
  at(date: Date): this {
    this.time = date;
    return this;
  }

  /** Overwrites top-level fields, and moves the last-updated time unless it is among them. */
  patch(fields: Fields): this {
    // Two changes within a millisecond must still be told apart by their times.
    this.updatedAt = this.time ?? new Date(Math.max(currentDate().getTime(), this.updatedAt.getTime() + 1));
    this.current = { ...this.current, ...this.stamp(), ...fields };
    this.version += 1;
    return this;
  }

  /**
   * Changes some of the options it was created with, and builds its fields again from all of them and from the
   * present state of its payments. That overwrites an earlier `patch` of those fields.
   */
  update(changes: Partial<Omit<Options, keyof ResourceOptions | 'retired'>> = {}): this {
    const options = { ...this.options, ...changes };
    this.patch(this.topic.build(options, this.identity));
    this.options = options;
    this.topic.link?.(options, this.id);
    return this;
  }

  /** The content of its notification. Returns nothing if its topic does not use that channel. */
  announce(channel: Channel): Announcement | undefined {
    return this.topic[channel]?.({ ...this.identity, options: this.options, body: this.body, version: this.version });
  }

  private stamp(): Fields {
    const { updatedField, formatTime = apiTime } = this.topic;
    return updatedField === undefined ? {} : { [updatedField]: formatTime(this.updatedAt) };
  }
}
