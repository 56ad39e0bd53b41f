import { ReciboEvent } from '../../events/recibo-event.js';
import type { Claim } from './claim.js';

/** Carries the claim as it was when the event was recorded. */
export abstract class ClaimEvent extends ReciboEvent<{ readonly claim: Claim }> {}

/**
 * A buyer opened a claim, or a closed claim was reopened. Also emitted when Recibo first sees a claim that is already
 * closed.
 */
export class ClaimOpened extends ClaimEvent {
  static readonly type = 'claim.opened';
  declare readonly type: typeof ClaimOpened.type;
}

/** Any other change, such as a new `stage`. */
export class ClaimUpdated extends ClaimEvent {
  static readonly type = 'claim.updated';
  declare readonly type: typeof ClaimUpdated.type;
}

/** The claim was closed. `resolution` has the outcome. */
export class ClaimClosed extends ClaimEvent {
  static readonly type = 'claim.closed';
  declare readonly type: typeof ClaimClosed.type;
}
