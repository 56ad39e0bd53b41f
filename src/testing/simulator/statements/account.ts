import { currentDate } from '../clock.js';
import { parseAmount } from '../money.js';
import type { SimulatedPayment } from '../payment.js';
import { DEFAULT_SITE, findSite, localDays, requireSite, type Site } from '../sites.js';
import { randomDigits } from '../wire.js';
import { writeAccountStatement } from './account-statement.js';
import { installmentLines } from './installments.js';
import { cutPeriod, type Line, type Period } from './line.js';
import { paymentLines } from './payment-lines.js';
import { DEFAULT_CONFIGURATION, type ReportConfiguration, writeReleaseReport } from './release-report.js';

export interface LineOptions {
  /** A decimal string, negative for money that leaves. */
  amount: string;
  /** Its text in the account statement, such as `Débito por dívida Envio do Mercado Livre`. */
  label: string;
  /** Its text in the release report, such as `shipping_return`. Default: the label. */
  description?: string;
  /** Such as a payment's id. Default: a new id. */
  referenceId?: string;
  /** Default now. */
  at?: Date;
}

export interface StatementOptions {
  /** The first of the seller's local days, as `YYYY-MM-DD`. Default: that of the first line. */
  from?: string;
  /** The last day, which is included. Default: that of the last line. */
  to?: string;
  /** Default `'account_statement'`. */
  format?: 'account_statement' | 'release_report';
}

/**
 * A seller's money. It starts at zero. A live payment in the account's currency reaches it with `release()`.
 *
 * @example
 * simulator.createPayment({ amount: '100.00' }).release();
 * const csv = simulator.account().withdraw('50.00').statement();
 */
export class SimulatedAccount {
  /** What the API's `/config` route serves and changes. Release reports follow it. */
  reportConfiguration: ReportConfiguration | undefined;
  /** How many times the API shows a new release report as pending. `Infinity` keeps reports pending until it is lowered. */
  reportPolls = 1;
  private readonly payments: SimulatedPayment[] = [];
  private readonly otherLines: Line[] = [];
  private chosenSite: Site | undefined;

  /** A transfer to the seller's bank. */
  withdraw(amount: string, { at }: { at?: Date } = {}): this {
    return this.addLine({ amount: `-${amount}`, label: 'Pix enviado Conta bancária', description: 'payout', at });
  }

  /** A fee that belongs to no payment. */
  chargeFee(amount: string, { at }: { at?: Date } = {}): this {
    const wording = { label: 'Pagamento de tarifas', description: 'fee_release_in_advance' };
    return this.addLine({ amount: `-${amount}`, ...wording, at });
  }

  /** Any other movement. No payment changes, even if the line has its id. */
  addLine({
    amount,
    label,
    description = label,
    referenceId = randomDigits(12),
    at = currentDate(),
  }: LineOptions): this {
    const size = parseAmount(amount.replace(/^-/, ''), this.site.currency);
    const signed = amount.startsWith('-') ? size.neg() : size;
    this.otherLines.push({ at, label, description, referenceId, externalReference: null, amount: signed });
    return this;
  }

  /** Returns the account statement or the release report of some days, as CSV. */
  statement({ from, to, format = 'account_statement' }: StatementOptions = {}): string {
    const wrong = [from, to].find((day) => day !== undefined && !/^\d{4}-\d\d-\d\d$/.test(day));
    if (wrong !== undefined) throw new RangeError(`"${wrong}" is not a day; write it like "2026-03-31"`);
    const dayOf = localDays(this.site);
    const period = cutPeriod(this.lines(), (at) => {
      if (from !== undefined && dayOf(at) < from) return 'before';
      return to !== undefined && dayOf(at) > to ? 'after' : 'in';
    });
    if (format === 'account_statement') return writeAccountStatement(period, this.site);
    return this.write(period, startOf(from ?? dayOf(period.lines[0]?.at ?? currentDate()), dayOf));
  }

  /** @internal The release report between two instants. The end's whole second is included. */
  report(begin: Date, end: Date): string {
    const period = cutPeriod(this.lines(), (at) => {
      if (at < begin) return 'before';
      return at.getTime() - end.getTime() >= 1000 ? 'after' : 'in';
    });
    return this.write(period, begin);
  }

  /** @internal Without a chosen currency, the first payment decides. */
  get site(): Site {
    return this.chosenSite ?? findSite(this.payments[0]?.body.currency_id) ?? DEFAULT_SITE;
  }

  /** @internal */
  get chosenCurrency(): string | undefined {
    return this.chosenSite?.currency;
  }

  /** @internal */
  chooseCurrency(currency: string): void {
    this.chosenSite = requireSite(currency);
  }

  /** @internal */
  collect(payment: SimulatedPayment): void {
    this.payments.push(payment);
  }

  private write(period: Period, begin: Date): string {
    return writeReleaseReport(period, begin, this.reportConfiguration ?? DEFAULT_CONFIGURATION);
  }

  private lines(): Line[] {
    const { currency } = this.site;
    const real = this.payments.filter(({ body }) => body.live_mode && body.currency_id === currency);
    const ofPayments = real.flatMap(({ versions, advances }) => {
      const bodies = versions.map(({ body }) => body);
      return advances ? installmentLines(bodies, advances, currentDate()) : paymentLines(bodies);
    });
    return [...ofPayments, ...this.otherLines];
  }
}

/** Every site is west of Greenwich by whole hours. */
function startOf(day: string, dayOf: (at: Date) => string): Date {
  const start = new Date(day);
  while (dayOf(start) < day) start.setUTCHours(start.getUTCHours() + 1);
  return start;
}
