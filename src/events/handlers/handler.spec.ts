import { PaymentApproved, PaymentRefunded } from '../../contexts/payments/index.js';
import type { EventEnvelope } from '../recibo-event.js';
import { checkHandlers } from './handler.js';

test("a handler of every type recognizes an event's class with instanceof", () => {
  const metadata = { name: 'all', events: undefined, transactional: true };
  const [handler] = checkHandlers([{ source: 'All', instance: { handle() {} }, metadata }], 1000);
  const event = handler!.toEvent({ type: PaymentApproved.type } as EventEnvelope);
  expect([event instanceof PaymentApproved, event instanceof PaymentRefunded]).toEqual([true, false]);
});
