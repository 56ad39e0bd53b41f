import { Deck, type Dice } from '../../../src/testing/simulator/faults/index.js';
import type { Call, Interceptor } from '../../../src/testing/simulator/index.js';

const FORWARDED = 'x-forwarded-by-the-run';

/** Lets refunds happen, and hides that from their caller. */
export class FaultyRefunds {
  readonly happened = { lostRefundResponse: 0, errorThatRefunded: 0 };
  private readonly deck: Deck<keyof FaultyRefunds['happened'] | 'none'>;

  constructor(
    private readonly simulatorUrl: string,
    private readonly dice: Dice,
  ) {
    this.deck = new Deck(dice.fork('deck'), { none: 2, lostRefundResponse: 1, errorThatRefunded: 1 });
  }

  /** Puts these faults before the `others`. A call that `perform` makes gets neither. */
  around(others: Interceptor): Interceptor {
    return (call) => {
      if (call.headers[FORWARDED]) return undefined;
      const fault = isRefund(call) ? this.deck.draw() : 'none';
      return fault === 'none' ? others(call) : this.hide(call, fault);
    };
  }

  /** Returns whether Mercado Pago accepted the refund. */
  async perform({ path, headers, body }: Call): Promise<boolean> {
    const kept = ['authorization', 'x-idempotency-key'].map((name): [string, string] => [name, String(headers[name])]);
    const response = await fetch(this.simulatorUrl + path, {
      method: 'POST',
      headers: [...kept, [FORWARDED, 'yes']],
      body,
    });
    await response.arrayBuffer();
    return response.ok;
  }

  private async hide(call: Call, fault: keyof FaultyRefunds['happened']): Promise<Awaited<ReturnType<Interceptor>>> {
    if (await this.perform(call)) this.happened[fault] += 1;
    return fault === 'lostRefundResponse'
      ? 'reset'
      : { status: this.dice.pick([400, 500]), body: { message: 'Something went wrong' } };
  }
}

export function isRefund({ method, path }: Call): boolean {
  return method === 'POST' && path.endsWith('/refunds');
}
