import { Fields } from '../../platform/values/fields.js';
import { type DateRow, type EventsRow, JANUARY, rulesOf, type StepsBackRow } from '../rules.spec-support.js';
import { readOrder } from './order.js';
import { ORDER } from './order.rules.js';
import { paidTransactions } from './paid-transactions.js';

const rules = rulesOf(ORDER, readOrder, { status: 'processed', created_date: JANUARY });

const refunded = (amount: string) => ({ transactions: { refunds: [{ status: 'processed', amount }] } });
const chargeback = (detail: string) => ({ status: 'charged_back', status_detail: detail });
const at = (stage: string) => ({ status: stage.split('/')[0], status_detail: stage.split('/')[1] });
const keptOf = (order: object) =>
  paidTransactions(readOrder(new Fields({ id: 'ORD1', ...order }))).map(({ kept }) => kept);

// The order's status and detail, those of its payment, the events from a new order, and what it keeps of 100.00.
test.each<[string, string, string[], (string | null)[]]>([
  ['created/created', 'created/created', ['created'], []],
  ['processing/in_process', 'processing/in_process', ['updated'], []],
  ['in_review/in_review', 'in_review/in_review', ['updated'], []],
  ['at_terminal/at_terminal', 'at_terminal/at_terminal', ['updated'], []],
  ['action_required/waiting_retry', 'failed/rejected_by_issuer', ['action_required'], []],
  ['action_required/waiting_transfer', 'action_required/waiting_transfer', ['action_required'], []],
  ['action_required/waiting_payment', 'action_required/waiting_payment', ['action_required'], []],
  ['action_required/waiting_capture', 'action_required/waiting_capture', ['action_required'], []],
  ['action_required/check_on_terminal', 'action_required/check_on_terminal', ['action_required'], []],
  ['failed/bad_filled_card_data', 'failed/bad_filled_card_data', ['failed'], []],
  ['failed/failed', 'processed/accredited', ['failed'], []],
  ['canceled/canceled', 'canceled/canceled', ['cancelled'], []],
  ['canceled/expired', 'expired/expired', ['expired'], []],
  ['expired/expired', 'expired/expired', ['expired'], []],
  ['processed/accredited', 'processed/accredited', ['processed'], ['100.00']],
  ['processed/processed', 'processed/accredited', ['processed'], ['100.00']],
  ['processed/accredited', 'action_required/waiting_capture', ['processed'], []],
  ['processed/partially_refunded', 'processed/partially_refunded', ['processed'], [null]],
  ['processed/refunded', 'processed/accredited', ['processed', 'refunded'], ['0.00']],
  ['refunded/refunded', 'refunded/refunded', ['processed', 'refunded'], ['0.00']],
  ['charged_back/in_process', 'charged_back/in_process', ['processed', 'charged_back'], ['100.00']],
  ['charged_back/reimbursed', 'charged_back/reimbursed', ['processed', 'charged_back'], ['100.00']],
  ['charged_back/settled', 'processed/accredited', ['processed', 'charged_back'], ['0.00']],
  ['charged_back/unheard_of', 'charged_back/unheard_of', ['processed', 'charged_back'], [null]],
])('an order that is %s, with a payment that is %s, emits %j and keeps %j', (stage, payment, events, kept) => {
  const payments = [{ id: 'PAY1', amount: '100.00', ...at(payment) }];
  const order = { ...at(stage), total_paid_amount: '100.00', transactions: { payments } };
  expect([rules.events(null, order), keptOf(order)]).toEqual([events, kept]);
});

test.each<[object, string, (string | null)[]]>([
  [{ transaction_id: 'PAY2', status: 'processed' }, 'processed/accredited', ['60.00', '25.00']],
  [{ transaction_id: 'PAY2', status: 'processing' }, 'processed/accredited', ['60.00', '40.00']],
  [{ status: 'processed' }, 'processed/accredited', [null, null]],
  [{ status: 'failed' }, 'charged_back/settled', ['60.00', '0.00']],
])('with the refund %j of 15.00, and a second payment that is %s, two payments keep %j', (refund, second, kept) => {
  const payments = [
    { id: 'PAY1', amount: '60.00', status: 'processed' },
    { id: 'PAY2', amount: '40.00', ...at(second) },
  ];
  expect(keptOf({ ...at(second), transactions: { payments, refunds: [{ amount: '15.00', ...refund }] } })).toEqual(
    kept,
  );
});

test.each<EventsRow>([
  [null, 'created', ['created']],
  ['created', 'at_terminal', ['updated']],
  ['created', 'action_required', ['action_required']],
  ['created', 'processed', ['processed']],
  ['created', 'failed', ['failed']],
  ['created', 'expired', ['expired']],
  ['created', 'canceled', ['cancelled']],
  ['canceled', 'cancelled', ['updated']],
  ['processed', refunded('10.00'), ['updated']],
  ['processed', 'refunded', ['refunded']],
  [null, 'refunded', ['processed', 'refunded']],
  [at('processed/accredited'), at('processed/refunded'), ['refunded']],
  [at('processed/refunded'), at('refunded/refunded'), ['updated']],
  [at('canceled/expired'), at('expired/expired'), ['updated']],
  [at('action_required/waiting_retry'), at('processed/accredited'), ['processed']],
  ['processed', chargeback('in_process'), ['charged_back']],
  [chargeback('in_process'), chargeback('settled'), ['updated']],
  ['created', 'processing', ['updated']],
  ['processing', 'in_review', ['updated']],
  ['in_review', 'processed', ['processed']],
  ['created', 'a_new_status', ['updated']],
  [chargeback('in_process'), chargeback('reimbursed'), ['updated']],
])('from %j to %j emits %j', (previous, current, events) => {
  expect(rules.events(previous, current)).toEqual(events);
});

test.each<DateRow>([
  [null, 'processed', null],
  [null, 'refunded', JANUARY],
  [null, refunded('10.00'), JANUARY],
  ['created', 'refunded', null],
])('from %j to %j dates the processed event at %j', (previous, current, at) => {
  expect(rules.dateOf('processed', previous, current)).toBe(at);
});

test.each<StepsBackRow>([
  ['failed', 'processed', false],
  ['processed', 'created', true],
  [at('processed/refunded'), at('processed/accredited'), true],
  ['processing', 'action_required', false],
  [refunded('10.00'), refunded('9.00'), true],
  [chargeback('settled'), chargeback('in_process'), true],
  [{ status: 'failed', status_detail: 'settled' }, { status: 'failed', status_detail: 'in_process' }, false],
  [{ transactions: { payments: [{ id: 'PAY1' }] } }, 'processed', true],
])('from %j to %j is a step back: %j', (previous, current, stepsBack) => {
  expect(rules.stepsBack(previous, current)).toBe(stepsBack);
});
