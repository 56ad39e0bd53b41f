import { ReciboEvent } from '../../events/recibo-event.js';
import type { Plan } from './plan.js';

/** Carries the plan as it was when the event was recorded. */
export abstract class PlanEvent extends ReciboEvent<{ readonly plan: Plan }> {}

/** Recibo saw the plan for the first time. */
export class PlanCreated extends PlanEvent {
  static readonly type = 'plan.created';
  declare readonly type: typeof PlanCreated.type;
}

/** The plan's terms changed, or the plan is active again. */
export class PlanUpdated extends PlanEvent {
  static readonly type = 'plan.updated';
  declare readonly type: typeof PlanUpdated.type;
}

/** The plan is cancelled or inactive. */
export class PlanCancelled extends PlanEvent {
  static readonly type = 'plan.cancelled';
  declare readonly type: typeof PlanCancelled.type;
}
