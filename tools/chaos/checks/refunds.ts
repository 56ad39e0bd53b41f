import type { Check } from './check.js';
import type { Facts } from '../facts.js';
import type { Evidence } from './evidence.js';
import { cents } from './payment-model.js';
import { standingsOf } from './shipping.js';

export function checkRefunds(facts: Facts, { refunds, refundedByPayment, events }: Evidence): Check {
  const statuses = new Map(refunds.map(({ key, status }) => [key, status]));
  const reversed = new Set(
    events.filter(({ name }) => name === 'receivable.reversed').map(({ resourceId }) => resourceId),
  );
  const requested = standingsOf(facts).filter(({ refund }) => refund);
  const violations = requested.flatMap(({ reference, payments, refund }) => {
    const { kind, amount, isRepeated } = refund!;
    const made = payments.flatMap(({ id }) => refundedByPayment[String(id)] ?? []);
    const status = statuses.get(reference) ?? 'missing';
    // After a restore, a request for all of some money finds that it is gone.
    const ends = isRepeated && kind !== 'part' ? ['succeeded', 'failed', 'missing'] : ['succeeded'];
    return [
      ...(made.length === 1 && cents(made[0]!) === cents(amount)
        ? []
        : [`${reference} asked for ${amount}, and got [${made.join(', ')}]`]),
      ...(ends.includes(status) ? [] : [`the request of ${reference} is ${status}`]),
      ...(kind !== 'all' && !isRepeated && reversed.has(reference)
        ? [`${reference} was reversed by its requested refund`]
        : []),
    ];
  });
  return { claim: 'Each requested refund went back once', scope: `${requested.length} requests`, violations };
}
