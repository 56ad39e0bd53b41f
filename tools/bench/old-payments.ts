import { DAY, SECOND } from '../../src/platform/values/time.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { PRICE, SELLER } from './requests.js';

const FIRST_ID = 300_000_000_000;
const CREATED = new Date('2026-03-01T13:00:00Z');
/** As Mercado Pago writes that time. */
const CREATED_TEXT = '2026-03-01T09:00:00.000-04:00';
const PAGE_SIZE = 100;

/** A seller's past sales, evenly spread from 88 to 3 days ago. Each is made from a template when it is asked for. */
export class OldPayments {
  readonly firstAt = Math.floor((Date.now() - 88 * DAY) / SECOND) * SECOND;
  private readonly gapMs: number;

  private constructor(
    readonly count: number,
    private readonly templates: string[][],
  ) {
    this.gapMs = Math.floor((85 * DAY) / count / SECOND) * SECOND;
  }

  /** Of ten, six are released, one is not yet, one is refunded in part, one in full, and one was rejected. */
  static async create(count: number): Promise<OldPayments> {
    const simulator = await Simulator.start({ sellerId: SELLER });
    const sale = (status?: string) =>
      simulator.createPayment({ amount: String(PRICE), at: CREATED, status }).at(CREATED);
    const payments = [
      ...Array.from({ length: 6 }, () => sale().release()),
      sale(),
      sale().refund('1'),
      sale().refund(),
      sale('rejected'),
    ];
    await simulator.stop();
    return new OldPayments(
      count,
      payments.map(({ id, body }) => JSON.stringify({ ...body, external_reference: `order-${id}` }).split(id)),
    );
  }

  /** As the shop would export them. */
  ordersFile(): string {
    const rows = Array.from(
      { length: this.count },
      (_, index) => `order-${FIRST_ID + index},${PRICE},${index % 10 < 7 ? 'yes' : 'no'}`,
    );
    return ['reference,amount,shipped', ...rows].join('\n');
  }

  /** Returns nothing for a path that is not about these payments. */
  bodyOf(path: string): string | undefined {
    const { pathname, searchParams: query } = new URL(path, 'http://localhost');
    const index = Number(pathname.split('/')[3]) - FIRST_ID;
    if (pathname !== '/v1/payments/search') return index >= 0 && index < this.count ? this.payment(index) : undefined;
    const placeOf = (name: string): number => (Date.parse(query.get(name)!) - this.firstAt) / this.gapMs;
    const first = Math.max(0, Math.ceil(placeOf('begin_date')));
    const total = Math.max(0, Math.min(this.count - 1, Math.floor(placeOf('end_date'))) + 1 - first);
    const results = Array.from({ length: Math.min(total, PAGE_SIZE) }, (_, place) => this.payment(first + place));
    return `{"paging":{"total":${total},"limit":${PAGE_SIZE}},"results":[${results.join()}]}`;
  }

  private payment(index: number): string {
    const time = new Date(this.firstAt + index * this.gapMs).toISOString();
    return this.templates[index % this.templates.length]!.join(String(FIRST_ID + index)).replaceAll(CREATED_TEXT, time);
  }
}
