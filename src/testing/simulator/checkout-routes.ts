import { CREATE_PREFERENCE, searchPreferences } from './checkout/preference-routes.js';
import { CANCEL_ORDER, CAPTURE_ORDER, CREATE_ORDER, UNSUPPORTED_ORDER_STEP } from './orders/order-routes.js';
import { REFUND_ORDER } from './orders/order-refund.js';
import { CREATE_PAYMENT, UPDATE_PAYMENT } from './payments/payment-routes.js';
import { readRefunds, REFUND_PAYMENT } from './payments/refund-routes.js';
import { CREATE_PREAPPROVAL } from './preapprovals/preapproval-route.js';
import type { Reply } from './replies.js';
import type { Action } from './requests/action.js';
import { Idempotency } from './requests/idempotency.js';
import { Input } from './requests/input.js';
import { refusalReply } from './requests/refusal.js';
import type { ApiRequest } from './server.js';
import type { World } from './world.js';

const ACTIONS: readonly Action[] = [
  CREATE_PREFERENCE,
  CREATE_PAYMENT,
  UPDATE_PAYMENT,
  REFUND_PAYMENT,
  CREATE_ORDER,
  CAPTURE_ORDER,
  CANCEL_ORDER,
  REFUND_ORDER,
  UNSUPPORTED_ORDER_STEP,
  CREATE_PREAPPROVAL,
];

/** The API's routes that sell and refund. */
export class CheckoutRoutes {
  private readonly idempotency = new Idempotency();

  constructor(private readonly world: World) {}

  /** Returns nothing for a request of another route. */
  handle(original: ApiRequest, sellerId: string): Reply | 'reset' | undefined {
    // The official package ends some paths with a slash.
    const request = { ...original, path: original.path.replace(/\/$/, '') };
    const { method, path } = request;
    if (method === 'GET') {
      return searchPreferences(this.world, request, sellerId) ?? readRefunds(this.world, request, sellerId);
    }
    const action = ACTIONS.find((one) => one.method === method && one.path.test(path));
    try {
      return action && this.run(action, request, sellerId);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const reply = refusalReply(path, error);
      this.world.onRefused?.(`${method} ${path}: ${reply.status}. ${error.message}.`);
      return reply;
    }
  }

  private run(action: Action, { path, headers, body }: ApiRequest, sellerId: string): Reply | 'reset' {
    const context = { world: this.world, sellerId, id: action.path.exec(path)?.[1] ?? '', headers };
    const input = Input.parse(body);
    const { respond, isRepeat } = this.idempotency.once(action.key, { path, json: input.json }, context, () => {
      const request = action.read(input, context);
      input.refuseUnread(action.key === 'orders' ? 'all' : 'money or time');
      return action.perform(request, context);
    });
    return this.world.faults.occurs('responseLost') ? 'reset' : respond({ headers, isRepeat });
  }
}
