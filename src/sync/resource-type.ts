import type { EventClass } from '../events/index.js';
import type { Fields } from '../platform/values/fields.js';

/** What every stored state has. It must be plain JSON with no personal details, since events carry it. */
export interface ResourceState {
  readonly id: string;
  /** When Mercado Pago last changed it, in ISO 8601 and UTC. Null if the response has no such date. */
  readonly updatedAt: string | null;
  /** Mercado Pago's version number, if the resource has one. It orders versions that have the same time. */
  readonly version?: number | null;
  readonly externalReference?: string | null;
}

/** An event that a change of state causes. Recibo adds its envelope. */
export interface EventDraft {
  readonly event: EventClass;
  /** When it happened. Default: the state's `updatedAt`, else now. */
  readonly at?: string | null;
  /** @internal The event's time is when it is recorded, by the database's clock. */
  readonly isDatedNow?: boolean;
  /** Emits the event only once for the resource, or once for each distinct string, however often it is returned. */
  readonly once?: true | string;
  /** Emits this one of the `extraEvents` before the state's events. By default it comes after them. */
  readonly first?: boolean;
  /** Added to the event's `data`, beside the state. */
  readonly data?: object;
}

/** An event whose `data` has more than the state needs a draft with `data`. */
type WholeDraft = EventDraft &
  (
    | { readonly data: object }
    | { readonly event: abstract new (...given: never) => { id: string; '~needsData'?: (data: unknown) => void } }
  );

/** The rules of one kind of resource. They are pure functions: Recibo does the storing, ordering and deduplication. */
export interface ResourceType<State extends ResourceState> {
  /** The first word of its event types. */
  readonly kind: string;
  /** The events between two states. States can be skipped, and `previous` is missing the first time. */
  events(current: State, previous: State | undefined): readonly WholeDraft[];
  /** Emitted when the state changed and `events` returned nothing new. */
  readonly updated?: EventClass;
  /** Called when two versions have the same time, or no time. Returns whether `current` must be the older one. */
  stepsBack?(current: State, previous: State): boolean;
  /** @internal A quiet state emits neither `updated` nor extra events. */
  isQuiet?(state: State): boolean;
  /** @internal Fields that an earlier release did not store. Their first appearance does not count as a change. */
  readonly addedFields?: readonly string[];
  /** @internal Compresses the stored response, for a kind with many resources. SQL cannot read a packed response. */
  readonly packsResponse?: boolean;
  /** Names the fields that decide money, so that one unexpected response cannot undo them. */
  readonly checks?: ResponseChecks<State>;
}

/** How to detect an unexpected response for one kind of resource. */
export interface ResponseChecks<State> {
  /**
   * The response's fields that decide money or an order, as `a.b` or `list[].a`. A field that is null or missing keeps
   * its stored value. An item that is missing from a list is kept too.
   */
  readonly facts: readonly string[];
  /**
   * Reads a response whose missing fields were filled from the stored one. `fetched` is the state as first read. Use it
   * for the values that do not come from the response.
   */
  read(response: Fields, fetched: State, sellerId: string): State;
  /** A status in neither list is unknown. It counts as open, and never replaces a settled one. */
  readonly statuses: { readonly open: readonly string[]; readonly settled: readonly string[] };
  /** @internal Why the response cannot be true. It is not recorded, however often it is returned. */
  contradiction?(state: State, previous: State | undefined, response: Fields): string | undefined;
  /** @internal Why the response is unlikely. It is recorded only when repeated fetches confirm it. */
  surprise?(state: State, previous: State, eventKeys: readonly string[]): string | undefined;
  /** @internal The fields that such a response should have and lacks. It is recorded, and fetched again. */
  lacks?(state: State, response: Fields): readonly string[];
  /** @internal Whether it undoes a payment or a refund. Repeated fetches cannot confirm that: it needs a later date. */
  undoes?(state: State, previous: State): boolean;
}
