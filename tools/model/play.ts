import type { Action } from '../../src/projections/receivables/terms.js';
import { checkEnd, checkStep, Violation } from './checks.js';
import { type History, type Step, toDecimal, toInstant } from './history.js';
import { type OrderFlaw, orderResponseOf } from './order-responses.js';
import { RealRules } from './real-rules.js';
import { type Flaw, REFERENCE, responseOf } from './responses.js';
import { idOf, World } from './world.js';

/** Six confirm a response, and two more may check it. */
const MAX_FINAL_FETCHES = 8;
const SECONDS_BETWEEN_FINAL_FETCHES = 30;

/** Plays a history in the model and in the rules, and returns the first claim that is broken. */
export function play(history: History, rules: RealRules = new RealRules()): Violation | undefined {
  try {
    new Play(new World(history), rules).perform();
    return undefined;
  } catch (error) {
    if (error instanceof Violation) return error;
    return new Violation('The rules do not throw', error instanceof Error ? `${error.stack}` : String(error));
  }
}

class Play {
  private checkedEvents = 0;
  /** The amount of a refund that Mercado Pago has refused, until Recibo ends its request. */
  private refused: string | undefined;

  constructor(
    private readonly world: World,
    private readonly rules: RealRules,
  ) {}

  perform(): void {
    for (const step of this.world.history.steps) this.take(step);
    this.catchUp();
    this.take({ do: 'expire' });
    checkEnd(this.world, this.rules);
  }

  private take(step: Step): void {
    this.world.apply(step);
    if (step.do === 'fetch') this.fetch(idOf(step.payment), step.lag, step.flaw, step.fraudAlert);
    if (step.do === 'fetch_order') this.fetchOrder(idOf(step.payment), step.lag, step.flaw);
    if (step.do === 'request_refund') this.requestRefund(idOf(step.payment), step.isRefused);
    const action = toAction(step, this.world.history);
    if (action) this.act(action);
  }

  /** Recibo ends the previous request, and fetches the order's payments, before it sends a refund. */
  private requestRefund(id: number, isRefused: boolean): void {
    this.catchUp();
    const cents = this.world.requestRefund(id, isRefused);
    if (cents === undefined) return;
    this.act({ type: 'waive', refund: toDecimal(cents) });
    if (isRefused) this.refused = toDecimal(cents);
  }

  private catchUp(): void {
    for (const { id } of this.world.truth()) this.fetchTruth(id);
    if (this.refused) this.act({ type: 'unwaive', refund: this.refused });
    this.refused = undefined;
  }

  private act(action: Action): void {
    this.rules.review({ ...action, now: toInstant(this.world.now) });
    this.check();
  }

  /** The sweep finds each payment and each order once. Any further fetch is one that the rules asked for. */
  private fetchTruth(id: number): void {
    for (let fetches = 0; fetches < MAX_FINAL_FETCHES; fetches++) {
      this.world.apply({ do: 'wait', seconds: SECONDS_BETWEEN_FINAL_FETCHES });
      if (![this.fetchOrder(id, 0), this.fetch(id, 0)].includes(true)) return;
    }
    throw new Violation('A true response is accepted in the end', `payment ${id} is still being fetched`);
  }

  private fetch(id: number, lag: number, flaw?: Flaw, hasFraudAlert = false): boolean {
    const version = this.world.serve(id, lag, flaw === undefined);
    if (!version) return false;
    if (hasFraudAlert) this.world.alerted.add(id);
    const fetchesAgain = this.rules.fetched(id, responseOf(version, flaw), this.world.now, hasFraudAlert);
    this.check();
    return fetchesAgain;
  }

  private fetchOrder(id: number, lag: number, flaw?: OrderFlaw): boolean {
    // The refund of such an order is known for sure only from its payment.
    const isProof = flaw === undefined && !this.world.hasTwin(id);
    const version = this.world.isOfOrder(id) && this.world.serve(id, lag, isProof);
    if (!version) return false;
    const fetchesAgain = this.rules.fetchedOrder(id, orderResponseOf(version, flaw), this.world.now);
    this.check();
    return fetchesAgain;
  }

  private check(): void {
    checkStep(this.world, this.rules, this.rules.orderEvents.slice(this.checkedEvents));
    this.checkedEvents = this.rules.orderEvents.length;
  }
}

function toAction(step: Step, { currency, since }: History): Action | undefined {
  if (step.do === 'cancel' || step.do === 'reopen' || step.do === 'expire') return { type: step.do };
  if (step.do !== 'declare') return undefined;
  const times = {
    expiresAt: typeof step.expiresAt === 'number' ? toInstant(step.expiresAt) : step.expiresAt,
    since: since === null ? null : toInstant(since),
  };
  return { type: 'declare', declaration: { reference: REFERENCE, amount: toDecimal(step.cents), currency, ...times } };
}
