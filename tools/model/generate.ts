import { createHash } from 'node:crypto';
import type { History, Step } from './history.js';
import { ORDER_FLAW_NAMES } from './order-responses.js';
import { FLAW_NAMES } from './responses.js';
import type { Change } from './true-payment.js';

const RANDOM_BYTES = 1024;

const UNPAID_LIVES: Change[][] = [['approve'], ['approve'], ['authorize', 'approve'], ['reject'], ['cancel'], []];
const PAID_LIVES: Change[][] = [
  [],
  [],
  [],
  [],
  ['release'],
  ['refund'],
  ['refund_part'],
  ['refund_part', 'refund_part'],
  ['release', 'refund_part', 'refund'],
  ['mediate'],
  ['mediate', 'win'],
  ['mediate', 'lose'],
  ['mediate', 'cover'],
  ['mediate', 'win', 'charge_back'],
  ['charge_back', 'win'],
  ['charge_back', 'lose'],
  ['refund_part', 'release', 'charge_back', 'lose'],
];

/** One hash for a whole history. The simulator's dice hash for each value, which is too slow for a million. */
class Choices {
  private readonly bytes: Buffer;
  private used = 0;

  constructor(seed: string) {
    this.bytes = createHash('shake256', { outputLength: RANDOM_BYTES }).update(seed).digest();
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.bytes.readUInt8(this.used++) % items.length]!;
  }

  chance(percent: number): boolean {
    return this.bytes.readUInt8(this.used++) < percent * 2.56;
  }
}

/** The same seed and index always return the same history. */
export function generate(seed: string, index: number): History {
  const choose = new Choices(`${seed}/${index}`);
  const currency = choose.pick(['BRL', 'BRL', 'BRL', 'COP']);
  const price = choose.pick([10_000, 14_990, 700_050]);
  if (index % 10 === 9) return { currency, since: null, steps: refundSteps(choose, price, currency) };
  const payments = choose.pick([[0], [0], [0, 1], [0, 1], [0, 1, 2]]);
  const threads = [shopSteps(choose, price), ...payments.map((one) => paymentSteps(choose, one, price, currency))];
  return { currency, since: choose.pick([null, null, null, null, null, 1, 20]), steps: interleave(choose, threads) };
}

/** An order is paid, and then refunded in parts. Some refunds are made in Mercado Pago's panel. */
function refundSteps(choose: Choices, price: number, currency: string): Step[] {
  const whole = Math.ceil(price / 100) * 100;
  const amounts = choose.pick([[price], [price], [whole + 100], [whole * 2], [3000, price - 3000], [price, 4000, 500]]);
  const sales = amounts.map((cents, payment): Step => {
    const link = choose.pick([undefined, undefined, 'neither', 'order', 'payment'] as const);
    return { do: 'attempt', payment, cents, shipping: 0, currency, approved: true, link };
  });
  const any = (): number => choose.pick(amounts.map((_cents, payment) => payment));
  const steps: (() => Step)[] = [
    ...Array<() => Step>(3).fill(() => ({ do: 'request_refund', payment: any(), isRefused: choose.chance(25) })),
    ...Array<() => Step>(3).fill(() => fetch(choose, any())),
    () => fetchOrder(choose, any()),
    () => ({
      do: 'change',
      payment: any(),
      change: choose.pick(['release', 'mediate', 'win', 'refund_part'] as const),
    }),
  ];
  const later = Array.from({ length: choose.pick([3, 6, 12]) }, () => choose.pick(steps)());
  return interleave(choose, [[{ do: 'declare', cents: price }, ...sales, ...later]]);
}

function shopSteps(choose: Choices, price: number): Step[] {
  const expiry = (): number | null | undefined => choose.pick([undefined, undefined, undefined, null, 0, 2, 30, 3600]);
  const declare = (cents: number): Step => ({ do: 'declare', cents, expiresAt: expiry() });
  const changed = (): Step => declare(choose.pick([price / 2, price + 1, price * 2]));
  const lives: (() => Step[])[] = [
    () => [],
    () => [{ do: 'expire' }],
    () => [declare(price)],
    () => [changed()],
    () => [changed(), { do: 'expire' }, declare(price)],
    () => [{ do: 'cancel' }, declare(price)],
    () => [{ do: 'cancel' }, { do: 'reopen' }],
    () => [{ do: 'expire' }, { do: 'reopen' }],
  ];
  return [declare(price), ...choose.pick(lives)()];
}

function paymentSteps(choose: Choices, payment: number, price: number, expected: string): Step[] {
  const share = choose.pick([price, price, price, price, price / 2, price / 2, price - 1, price + 100]);
  const cents = expected === 'COP' ? choose.pick([Math.floor, Math.ceil])(share / 100) * 100 : share;
  const currency = choose.chance(4) ? 'ARS' : expected;
  const approved = choose.chance(60);
  const unpaid = approved ? [] : choose.pick(UNPAID_LIVES);
  const changes = [...unpaid, ...(approved || unpaid.includes('approve') ? choose.pick(PAID_LIVES) : [])];
  const link = choose.pick([
    undefined,
    undefined,
    undefined,
    undefined,
    'neither',
    'neither',
    'order',
    'payment',
  ] as const);
  // Such a payment is known only by its amount, which a response with no shipping would change.
  const shipping = link === 'neither' ? 0 : choose.pick([0, 0, 0, 1000]);
  const facts: Step[] = [
    { do: 'attempt', payment, cents, shipping, currency, approved, link },
    ...changes.map((change): Step => ({ do: 'change', payment, change })),
  ];
  // A change is fetched never, once or several times.
  const fetches = (): Step[] =>
    Array.from({ length: choose.pick([0, 0, 0, 1, 1, 1, 1, 2]) }, () =>
      // The search lags, so the payment of an order is seldom fetched before the end.
      link && choose.chance(75) ? fetchOrder(choose, payment) : fetch(choose, payment),
    );
  return facts.flatMap((fact) => [fact, ...fetches()]);
}

function fetch(choose: Choices, payment: number): Step {
  const lag = choose.pick([0, 0, 0, 0, 0, 1, 1, 2]);
  const flaw = choose.chance(25) ? choose.pick(FLAW_NAMES) : undefined;
  return { do: 'fetch', payment, lag, flaw, fraudAlert: choose.chance(3) || undefined };
}

function fetchOrder(choose: Choices, payment: number): Step {
  const lag = choose.pick([0, 0, 0, 0, 0, 1, 1, 2]);
  return { do: 'fetch_order', payment, lag, flaw: choose.chance(15) ? choose.pick(ORDER_FLAW_NAMES) : undefined };
}

/** Keeps the order within each thread. Steps with no wait between them happen in the same second. */
function interleave(choose: Choices, threads: Step[][]): Step[] {
  const steps: Step[] = [];
  for (let left = threads; left.length > 0; left = left.filter(({ length }) => length > 0)) {
    if (choose.chance(35)) steps.push({ do: 'wait', seconds: choose.pick([1, 1, 1, 20, 90, 3600]) });
    steps.push(choose.pick(left).shift()!);
  }
  return steps;
}
