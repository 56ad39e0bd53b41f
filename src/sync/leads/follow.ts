import type { Fields } from '../../platform/values/fields.js';
import type { ResourceState } from '../resource-type.js';
import type { Sync } from '../sync.js';

/**
 * How a topic's resources are reached from a resource of another kind, with no notification. `followPayments` makes one.
 */
export interface Follow<Source extends ResourceState = ResourceState, Target extends ResourceState = ResourceState> {
  /** The kind of resource that leads to them. */
  readonly kind: string;
  /** Returns the related resource's id, `true` if only `search` can find it, or null if there is none. It must be pure. */
  lead(source: Source, response: Fields): string | true | null;
  /** A lead is followed again each time that this changes. */
  stage(source: Source): string;
  /** Finds the ids of the related resources. The source's id is `sync.id`. */
  search?(sync: Sync, source: Source): Promise<readonly string[]>;
  /**
   * Whether a stored resource is outdated, compared with its source. Without it, the resource is synced once for each
   * stage.
   */
  lags?(stored: Target, source: Source): boolean;
}
