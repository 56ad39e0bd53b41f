import type { Fields } from '../../platform/values/fields.js';
import type { EventDraft } from '../resource-type.js';

/** A response, and the state that was read from it. */
export interface Reading<State> {
  state: State;
  response: Fields;
}

export interface Fetched<State> extends Reading<State> {
  sellerId: string;
  extraEvents?: readonly EventDraft[];
  /** In epoch milliseconds. */
  at: number;
}
