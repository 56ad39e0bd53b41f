import Big from 'big.js';
import { decimalsOf, round, sum } from '../money.js';
import type { PaymentBody } from '../payment-body.js';
import { DEFAULT_SITE, findSite, localDays } from '../sites.js';
import type { Line } from './line.js';
import { type Part, type Totals, totalsOf, wordingOf } from './payment-lines.js';

/** Installments that the seller took early. */
export interface Advance {
  at: Date;
  installments: readonly number[];
  fee: Big | undefined;
  feeId: string;
}

const ADVANCE_RATE = '0.02';
const ADVANCE_FEE = { label: 'Pagamento de tarifas', description: 'fee-release_in_advance' };

/** What a sale is worth. A change of these goes into the installments that are left, and has no line of its own. */
const WORTH: readonly Part[] = ['sale', 'refunds', 'returnedCharges', 'coverage'];

/** When each installment is due: that many of the seller's calendar months after the approval. */
export function dueDates({ date_approved, installments, currency_id }: PaymentBody): Date[] {
  const approved = new Date(date_approved!);
  const start = new Date(localDays(findSite(currency_id) ?? DEFAULT_SITE)(approved));
  return Array.from({ length: installments }, (_none, index) => {
    // Day 0 is the last day of the month before, so a short month keeps its installment.
    const due = new Date(Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + index + 2, 0));
    due.setUTCDate(Math.min(start.getUTCDate(), due.getUTCDate()));
    return new Date(approved.getTime() + due.getTime() - start.getTime());
  });
}

/** The lines of a sale that is released by installments. Those that are due after `now` are left out. */
export function installmentLines(versions: readonly PaymentBody[], advances: readonly Advance[], now: Date): Line[] {
  const sale = new Installments(versions.at(-1)!);
  const steps: { at: Date; take: (at: Date) => unknown }[] = [
    ...versions.map((body) => ({ at: new Date(body.date_last_updated), take: (at: Date) => sale.follow(body, at) })),
    ...advances.map((advance) => ({ at: advance.at, take: () => sale.advance(advance) })),
    ...dueDates(versions.at(-1)!)
      .map((due, index) => ({ at: due, take: (at: Date) => sale.release([index + 1], at) }))
      .filter(({ at }) => at <= now),
  ];
  for (const { at, take } of steps.sort((one, other) => one.at.getTime() - other.at.getTime())) take(at);
  return sale.lines;
}

class Installments {
  readonly lines: Line[] = [];
  /** The amount of each installment that is not released yet, by its number. */
  private readonly left: Map<number, Big>;
  private totals: Totals = {};

  constructor(private readonly sale: PaymentBody) {
    this.left = new Map(Array.from({ length: sale.installments }, (_none, index) => [index + 1, new Big(0)]));
  }

  follow(body: PaymentBody, at: Date): void {
    const [earlier, now] = [this.totals, totalsOf({ ...body, money_release_status: 'released' })];
    this.totals = now;
    const changeOf = (part: Part): Big => new Big(now[part] ?? 0).minus(earlier[part] ?? 0);
    const absorbed = this.left.size > 0 ? WORTH : [];
    this.spread(sum(absorbed.map((part) => changeOf(part).toFixed())), at);
    if (body.money_release_status === 'released' || body.status === 'charged_back') {
      this.release([...this.left.keys()], at);
    }
    for (const part of Object.keys(now) as Part[]) if (!absorbed.includes(part)) this.add(part, changeOf(part), at);
  }

  advance({ at, installments, fee, feeId }: Advance): void {
    const released = this.release(installments, at);
    const amount = (fee ?? round(released.times(ADVANCE_RATE), this.sale.currency_id)).neg();
    if (!amount.eq(0)) this.lines.push({ at, ...ADVANCE_FEE, referenceId: feeId, externalReference: null, amount });
  }

  /** Returns their sum. */
  release(installments: readonly number[], at: Date): Big {
    let total = new Big(0);
    for (const installment of installments) {
      const amount = this.left.get(installment) ?? new Big(0);
      this.left.delete(installment);
      this.add('sale', amount, at);
      total = total.plus(amount);
    }
    return total;
  }

  /** Equal parts, rounded down, and the remainder in the last. What they cannot cover is debited at once. */
  private spread(change: Big, at: Date): void {
    if (change.eq(0)) return;
    const total = [...this.left.values()].reduce((all, one) => all.plus(one), change);
    if (total.lte(0)) {
      this.left.clear();
      return this.add('refunds', total, at);
    }
    const each = total.div(this.left.size).round(decimalsOf(this.sale.currency_id), Big.roundDown);
    const installments = [...this.left.keys()];
    for (const installment of installments) this.left.set(installment, each);
    this.left.set(installments.at(-1)!, total.minus(each.times(installments.length - 1)));
  }

  private add(part: Part, amount: Big, at: Date): void {
    if (amount.eq(0)) return;
    const { id, external_reference: externalReference } = this.sale;
    this.lines.push({ at, referenceId: String(id), externalReference, ...wordingOf(part, amount), amount });
  }
}
