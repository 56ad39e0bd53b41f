import { outcomeOf } from '../payments/payment-method.js';
import type { Context } from '../requests/action.js';
import { EMAIL, HTTP_URL } from '../requests/formats.js';
import { Input } from '../requests/input.js';
import type { Fields } from '../wire.js';

export interface Schedule {
  amount: string;
  currency: string;
  frequency: number;
  unit: 'days' | 'months';
  startsAt: number | undefined;
  endsAt: number | undefined;
}

export interface PreapprovalRequest {
  status: 'pending' | 'authorized';
  isCardRejected: boolean;
  reason: string;
  reference: string | undefined;
  schedule: Schedule;
  /** What the preapproval repeats of the request, or takes from its plan. */
  fields: Fields & { back_url: string | undefined };
}

/** Reads the body of `POST /preapproval`. */
export function readPreapprovalRequest(input: Input, context: Context): PreapprovalRequest {
  // Mercado Pago drops this URL too.
  input.describes('notification_url');
  const planId = input.text('preapproval_plan_id');
  const terms = planId === undefined ? input : planOf(input, planId, context);
  const needed = (name: string, value: string | undefined): string | undefined =>
    value ?? (planId === undefined ? input.missing(name) : undefined);

  const token = input.text('card_token_id');
  const status = input.oneOf('status', ['pending', 'authorized']) ?? (token === undefined ? 'pending' : 'authorized');
  if (status === 'authorized' && token === undefined) input.missing('card_token_id');
  const recurring = terms.object('auto_recurring');
  return {
    status,
    isCardRejected: token !== undefined && outcomeOf(token).status === 'rejected',
    reason: input.text('reason') ?? terms.requiredText('reason'),
    reference: needed('external_reference', input.text('external_reference')),
    schedule: readSchedule(recurring, context),
    fields: {
      payer_email: input.checked('payer_email', ...EMAIL) ?? input.missing('payer_email'),
      back_url: needed('back_url', input.checked('back_url', ...HTTP_URL)),
      preapproval_plan_id: planId,
      auto_recurring: recurring.json,
    },
  };
}

function planOf(input: Input, id: string, { world, sellerId }: Context): Input {
  const plan = world.store.list('/preapproval_plan/', sellerId).find((one) => one.id === id);
  return plan?.status === 'active'
    ? new Input(plan)
    : input.refuse('preapproval_plan_id', 'is no active plan of this account');
}

function readSchedule(recurring: Input, { world, sellerId }: Context): Schedule {
  const currency = world.currencyOf(sellerId);
  if (!recurring.checked('currency_id', (text) => text === currency, `the account's currency, ${currency}`)) {
    recurring.missing('currency_id');
  }
  const frequency = recurring.count('frequency') ?? recurring.missing('frequency');
  // A date that is too far away cannot be written.
  if (frequency > 1000) recurring.refuse('frequency', 'must be at most 1000');
  const startsAt = recurring.futureTime('start_date', world.clock.now());
  return {
    currency,
    amount: recurring.amount('transaction_amount', currency).toFixed(),
    frequency,
    unit: recurring.oneOf('frequency_type', ['days', 'months']) ?? recurring.missing('frequency_type'),
    startsAt,
    endsAt: recurring.futureTime('end_date', startsAt ?? world.clock.now()),
  };
}
