import { isDeepStrictEqual } from 'node:util';
import { type Payment, PAYMENT, readPayment } from '../../contexts/payments/index.js';
import { readSubscription, type Subscription } from '../../contexts/subscriptions/subscription.js';
import { SUBSCRIPTION } from '../../contexts/subscriptions/subscription.rules.js';
import { Fields } from '../../platform/values/fields.js';
import { DAY, HOUR, MINUTE, SECOND } from '../../platform/values/time.js';
import { type Known, weighResponse } from './weigh-response.js';

const NOW = Date.parse('2025-03-10T12:00:00Z');
const CONFIRM_MS = MINUTE;
const at = (seconds: number) => ({ date_last_updated: new Date(NOW - HOUR + seconds * SECOND).toISOString() });
const SALE = {
  id: 1,
  status: 'approved',
  status_detail: 'accredited',
  collector_id: 7,
  currency_id: 'BRL',
  transaction_amount: 100,
  transaction_details: { net_received_amount: 100 },
  refunds: [],
  ...at(0),
};
const REFUND = { refunds: [{ id: 5, status: 'approved', amount: 10 }], transaction_amount_refunded: 10 };
const UNPAID = {
  status: 'pending',
  status_detail: 'pending_contingency',
  transaction_details: { net_received_amount: 0 },
};
const MEDIATION = { status: 'in_mediation', status_detail: 'pending' };
const chargeback = (detail: string) => ({ status: 'charged_back', status_detail: detail });
const COVERED = { ...REFUND, status: 'refunded', status_detail: 'bpp_covered' };
const charged = (...amounts: number[]) => ({
  charges_details: amounts.map((original) => ({
    id: original,
    accounts: { from: 'collector' },
    amounts: { original },
  })),
  transaction_details: { net_received_amount: amounts.reduce((net, amount) => net - amount, 100) },
});
const NEXT_YEAR = { date_last_updated: new Date(NOW + 365 * DAY).toISOString() };

/** Fetches the first body once and the second seven times, a minute apart. Says at which fetch the second changed the state. */
function outcomeOf(first: object, second: object) {
  let known: Known<Payment> = {};
  const states = [first, ...Array.from({ length: 7 }, () => second)].map((fields, index) => {
    const response = new Fields({ ...SALE, ...fields });
    const fetched = { state: readPayment(response, '7'), response, sellerId: '7', at: NOW + index * CONFIRM_MS };
    known = weighResponse(PAYMENT, known, fetched, CONFIRM_MS).known;
    return { ...known.stored!.state, updatedAt: null };
  });
  const changedAt = states.findIndex((state) => !isDeepStrictEqual(state, states[0]));
  return { changedAt: changedAt < 0 ? 'never' : changedAt, isOdd: known.anomaly !== undefined };
}

test.each<[string, object, object, number | 'never']>([
  ['a later refund', {}, { ...REFUND, ...at(1) }, 1],
  ['a later, consistent return to pending', {}, { ...UNPAID, ...at(1) }, 1],
  ['a refund after a version dated next year', NEXT_YEAR, REFUND, 1],
  [
    'an open chargeback dated next year, after its loss',
    chargeback('settled'),
    { ...chargeback('in_process'), ...NEXT_YEAR },
    6,
  ],
  ['a won mediation on a tie', MEDIATION, {}, 6],
  ['a won mediation with an older date', { ...MEDIATION, ...at(9) }, {}, 6],
  ['a later version with no refund', REFUND, { transaction_amount_refunded: 0, ...at(1) }, 6],
  ['pending after an approval dated next year', NEXT_YEAR, UNPAID, 6],
  ['the version from before a tax, on a tie', charged(5, 7), charged(5), 6],
  ['another collector', {}, { collector_id: 8, ...at(1) }, 6],
  ['pending on a tie', {}, UNPAID, 'never'],
  ['pending with an older date', at(9), UNPAID, 'never'],
  ['a lost refund on a tie', REFUND, { transaction_amount_refunded: 0 }, 'never'],
  ['a null list of refunds', REFUND, { refunds: null, ...at(1) }, 'never'],
  ['a refund with an unknown status', REFUND, { refunds: [{ id: 5, status: 'odd', amount: 10 }], ...at(1) }, 'never'],
  ['an unknown status', {}, { status: 'odd', ...at(1) }, 'never'],
  ['an unknown detail after coverage', COVERED, { ...COVERED, status_detail: 'odd', ...at(1) }, 'never'],
  [
    'an unknown release status',
    { money_release_status: 'released' },
    { money_release_status: 'odd', ...at(1) },
    'never',
  ],
])('%s', (_name, first, second, changedAt) => {
  expect(outcomeOf(first, second)).toEqual({ changedAt, isOdd: changedAt === 'never' });
});

test("a paid response with no net amount stays an anomaly, although the pending payment's zero fills the gap", () => {
  const weigh = (known: Known<Payment>, fields: object) => {
    const response = new Fields({ ...SALE, ...fields });
    const fetched = { state: readPayment(response, '7'), response, sellerId: '7', at: NOW };
    return weighResponse(PAYMENT, known, fetched, CONFIRM_MS).known;
  };
  const incomplete = weigh(weigh({}, UNPAID), { transaction_details: null, ...at(1) });
  expect(incomplete.anomaly?.reason).toBe('It lacks transaction_details.net_received_amount');

  const complete = weigh(incomplete, at(1));
  expect([complete.stored!.state.netAmount, complete.anomaly]).toEqual(['100.00', undefined]);
});

describe('a subscription with a response that is dated next year', () => {
  const version = (status: string, date: { date_last_updated: string }) => ({
    id: 'a',
    status,
    last_modified: date.date_last_updated,
  });
  const [authorized, paused] = [version('authorized', at(0)), version('paused', at(5))];
  const [misdatedPause, resumed] = [version('paused', NEXT_YEAR), version('authorized', at(9))];
  const eventsOf = (...bodies: object[]) => {
    let known: Known<Subscription> = {};
    return bodies.flatMap((body, index) => {
      const response = new Fields(body);
      const fetched = { state: readSubscription(response), response, sellerId: '7', at: NOW + index * CONFIRM_MS };
      const weighed = weighResponse(SUBSCRIPTION, known, fetched, CONFIRM_MS);
      known = weighed.known;
      return weighed.drafts.map(({ event }) => event.type.replace('subscription.', ''));
    });
  };

  test.each([
    ['repeats the pause', [authorized, paused, misdatedPause, authorized, paused]],
    ['brings the pause', [authorized, misdatedPause, authorized, paused]],
    ['is the first', [misdatedPause, authorized, paused]],
  ])('is not resumed by a stale read, when that response %s', (_name, bodies) => {
    expect(eventsOf(...bodies)).toEqual(['authorized', 'paused']);
  });

  test('is resumed at once, when an earlier response had a date', () => {
    expect(eventsOf(authorized, paused, misdatedPause, resumed)).toEqual(['authorized', 'paused', 'resumed']);
  });

  test('is resumed when fetches confirm it, when no response had a date', () => {
    expect(eventsOf(misdatedPause, ...Array.from({ length: 6 }, () => resumed))).toEqual([
      'authorized',
      'paused',
      'resumed',
    ]);
  });

  test('is cancelled at once', () => {
    expect(eventsOf(misdatedPause, version('cancelled', at(9)))).toEqual(['authorized', 'paused', 'cancelled']);
  });
});
