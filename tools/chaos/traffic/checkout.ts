import type { Purchase } from '../facts.js';
import { AdminError, type AdminRequest, type Shops } from '../stage/shops.js';
import { until } from '../waiting.js';

/** Without a limit, the retries of calls that timed out would keep a slow machine overloaded for good. */
const CONNECTIONS = 8;

/** The shop's own record of its purchases, which it keeps outside Recibo's database and declares as receivables. */
export class Checkout {
  /** For each purchase, when Recibo last confirmed a call about it. */
  private readonly confirmedAt = new Map<Purchase, number>();

  private readonly refundsConfirmedAt = new Map<Purchase, number>();

  private readonly connections: Promise<unknown>[] = Array.from({ length: CONNECTIONS }, () => Promise.resolve());

  constructor(private readonly shops: Shops) {}

  async declare(purchase: Purchase): Promise<void> {
    const { amount, currency, expiresAt } = purchase;
    await this.send(purchase, { method: 'PUT', body: { amount, currency, expiresAt } });
  }

  async cancel(purchase: Purchase): Promise<void> {
    purchase.isCancelled = true;
    await this.send(purchase, { method: 'DELETE' });
  }

  /** It gets 409 until Recibo has recorded the money, and again once that money has gone back. */
  async requestRefund(purchase: Purchase): Promise<void> {
    const { reference, sellerId, refund } = purchase;
    const { kind, amount } = refund!;
    const body = { key: reference, ...{ part: { amount }, excess: { excess: true }, all: {} }[kind] };
    const path = `receivables/${reference}/refunds?sellerId=${sellerId}`;
    const attempt = (): Promise<boolean> =>
      this.inTurn(() => this.shops.admin(path, { method: 'POST', body, timeoutMs: 5000 })).then(
        () => true,
        (error: unknown) => {
          const status = error instanceof AdminError ? error.status : 500;
          if (status < 500 && status !== 404 && status !== 409) throw error;
          return status === 409 && kind !== 'part' && refund!.isMade === true;
        },
      );
    // From before the first attempt, since a request can be stored although its response is lost.
    this.refundsConfirmedAt.set(purchase, Infinity);
    await until(`POST ${path}`, attempt, { everyMs: 1000, progress: () => this.confirmedAt.size });
    this.refundsConfirmedAt.set(purchase, Date.now());
  }

  /** Repeats the refund requests that a restore may have undone, and returns their number. */
  async repeatRefundsSince(time: number): Promise<number> {
    const purchases = [...this.refundsConfirmedAt].filter(([, at]) => at >= time).map(([purchase]) => purchase);
    for (const { refund } of purchases) refund!.isRepeated = true;
    await Promise.all(purchases.map((purchase) => this.requestRefund(purchase)));
    return purchases.length;
  }

  /** Repeats what a restore may have undone, and returns the number of purchases. */
  async repeatSince(time: number): Promise<number> {
    const purchases = [...this.confirmedAt].filter(([, at]) => at >= time).map(([purchase]) => purchase);
    for (const purchase of purchases) {
      await this.declare(purchase);
      if (purchase.isCancelled) await this.cancel(purchase);
    }
    return purchases.length;
  }

  private async send(purchase: Purchase, request: AdminRequest): Promise<void> {
    const path = `receivables/${purchase.reference}?sellerId=${purchase.sellerId}`;
    const attempt = (): Promise<boolean> =>
      this.inTurn(() => this.shops.admin(path, { ...request, timeoutMs: 5000 })).then(
        () => true,
        (error: unknown) => {
          // After a restore, a cancellation gets 404 until its purchase is declared again.
          if (error instanceof AdminError && error.status < 500 && error.status !== 404) throw error;
          return false;
        },
      );
    await until(`${request.method} ${path}`, attempt, { everyMs: 500, progress: () => this.confirmedAt.size });
    this.confirmedAt.set(purchase, Date.now());
  }

  private inTurn(call: () => Promise<unknown>): Promise<unknown> {
    const result = this.connections.shift()!.then(call);
    this.connections.push(result.catch(() => undefined));
    return result;
  }
}
