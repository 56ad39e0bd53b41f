import { toDecimal } from './history.js';
import type { OrderEvent, RealRules } from './real-rules.js';
import { trueBalances, type TruePayment } from './true-payment.js';
import type { World } from './world.js';

export class Violation extends Error {
  constructor(
    readonly claim: string,
    detail: string,
  ) {
    super(`${claim}: ${detail}`);
  }
}

/** The statuses that an event can leave. A type that is not here says nothing about the status. */
const STATUSES_AFTER: Partial<Record<string, string[]>> = {
  'receivable.paid': ['paid'],
  'receivable.restored': ['paid'],
  'receivable.overpaid': ['overpaid'],
  'receivable.partially_paid': ['partially_paid', 'mismatched'],
  'receivable.reversed': ['reversed'],
  'receivable.cancelled': ['cancelled'],
  'receivable.paid_late': ['cancelled'],
  'receivable.reopened': ['open'],
};

const isPaid = ({ type }: OrderEvent): boolean => type === 'receivable.paid';
const mayShip = (event: OrderEvent): boolean => isPaid(event) || event.type === 'receivable.restored';

/** What must hold after every step. `news` are the order's events from that step. */
export function checkStep(world: World, { standing, orderEvents }: RealRules, news: readonly OrderEvent[]): void {
  if (news.some(mayShip)) {
    const count = orderEvents.filter(isPaid).length;
    if (count !== 1) throw new Violation('An order is announced as paid once', `it was ${count} times`);
    const money = world.order?.cancelled ? 0 : world.justifiedMoney();
    if (money < world.price().least) {
      throw new Violation('An order is never announced as paid without the money', `${toDecimal(money)} counts`);
    }
  }
  const upset = news.find(({ type }) => type !== 'receivable.updated' && type !== 'receivable.fraud_alert');
  if (world.mustStayPaid && upset)
    throw new Violation('A requested refund keeps the order paid', `it got ${upset.type}`);
  const counted = Number(standing?.state.paidAmount.replace('.', '') ?? 0);
  if (counted > world.shownMoney()) throw new Violation('No money counts twice', `${toDecimal(counted)} counts`);
  const status = standing?.state.status ?? 'open';
  const last = orderEvents.at(-1);
  const fitsType = !last || (STATUSES_AFTER[last.type]?.includes(status) ?? true);
  if (!fitsType || (last?.receivable.status ?? 'open') !== status) {
    throw new Violation("An order's last event matches its status", `it is ${status}, after ${last?.type}`);
  }
}

/** What must hold once Recibo has fetched the truth. */
export function checkEnd(world: World, rules: RealRules): void {
  const payments = world.truth();
  for (const payment of payments) checkPayment(payment, rules);
  if (!world.order) return;

  const sumOf = (paid: (payment: TruePayment) => number): number => payments.reduce((sum, one) => sum + paid(one), 0);
  const [paid, paidInTime] = [sumOf((one) => world.paidBy(one)), sumOf((one) => world.paidInTimeBy(one))];
  const moneyStayed = !world.order.cancelled && paidInTime >= world.price().least;
  const wasAnnounced = rules.orderEvents.some(isPaid);
  if (moneyStayed && !wasAnnounced) throw new Violation('An order is announced if the money stays', 'it was not');

  const { status, paidAmount, fraudAlert } = rules.standing!.state;
  const statuses = moneyStayed
    ? [paid > world.price().most ? 'overpaid' : 'paid']
    : unpaidStatuses(world, wasAnnounced);
  const hasAlert = payments.some((one) => world.alerted.has(one.id) && world.belongsToOrder(one));
  if (!statuses.includes(status) || paidAmount !== toDecimal(paid) || fraudAlert !== hasAlert) {
    const expected = `${statuses.join(' or ')} with ${toDecimal(paid)}, alert ${hasAlert}`;
    throw new Violation(
      'An order ends right',
      `it is ${status} with ${paidAmount}, alert ${fraudAlert}, not ${expected}`,
    );
  }
}

/** Which of these an unpaid order has depends on what Recibo happened to see. */
function unpaidStatuses(world: World, wasAnnounced: boolean): string[] {
  if (world.order?.cancelled) return ['cancelled'];
  if (world.hasExpired()) return wasAnnounced ? ['cancelled', 'reversed'] : ['cancelled'];
  return ['open', 'partially_paid', 'mismatched', 'reversed'];
}

function checkPayment(payment: TruePayment, { books, paymentEvents }: RealRules): void {
  const expected = trueBalances(payment);
  const booked = books.get(payment.id) ?? new Map<string, string>();
  if (
    booked.size !== expected.length ||
    expected.some(([account, cents]) => booked.get(account) !== toDecimal(cents))
  ) {
    const detail = `payment ${payment.id} has ${JSON.stringify([...booked])}, not the cents ${JSON.stringify(expected)}`;
    throw new Violation('The books end right', detail);
  }
  const own = paymentEvents.filter(({ resource }) => resource.id === String(payment.id));
  const count = (name: string): number => own.filter(({ type }) => type === name).length;
  const [approvals, refunds] = [count('payment.approved'), count('payment.refunded')];
  if (approvals !== (payment.approvedAt === null ? 0 : 1) || refunds !== payment.refunds.length) {
    const detail = `payment ${payment.id} has ${approvals} approvals and ${refunds} refunds`;
    throw new Violation('Each sale and each refund is emitted once', detail);
  }
}
