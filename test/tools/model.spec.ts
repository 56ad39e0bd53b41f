import type { TimedAction } from '../../src/projections/receivables/terms.js';
import { generate } from '../../tools/model/generate.js';
import type { History } from '../../tools/model/history.js';
import { play } from '../../tools/model/play.js';
import { RealRules } from '../../tools/model/real-rules.js';
import { shrink } from '../../tools/model/shrink.js';

const HISTORIES = Array.from({ length: 300 }, (_item, index) => generate('spec', index));

class IgnoresCancellations extends RealRules {
  override review(action?: TimedAction) {
    if (action?.type !== 'cancel') super.review(action);
  }
}

class ForgetsThatItPaid extends RealRules {
  override review(action?: TimedAction) {
    if (this.standing) this.standing.wasPaid = false;
    super.review(action);
  }
}

class Drops extends RealRules {
  constructor(private readonly type: string) {
    super();
  }

  override review(action?: TimedAction) {
    super.review(action);
    this.orderEvents.splice(0, Infinity, ...this.orderEvents.filter(({ type }) => type !== this.type));
  }
}

class NeedsAnEarlyDeclaration extends RealRules {
  override review(action?: TimedAction) {
    super.review(action);
    if (action?.type !== 'declare') return;
    for (const event of this.orderEvents) event.type = event.type.replace(/\.(paid|restored)$/, '.updated');
  }
}

class ForgetsTheBooks extends RealRules {
  override review(action?: TimedAction) {
    if (action?.type === 'expire') this.books.clear();
    super.review(action);
  }
}

class TakesNoOrderForItsPayment extends RealRules {
  override review(action?: TimedAction) {
    for (const order of this.orders.values()) order.createdAt = '2999-01-01T00:00:00.000Z';
    super.review(action);
  }
}

class ForgetsRequestedRefunds extends RealRules {
  override review(action?: TimedAction) {
    if (action?.type !== 'waive') super.review(action);
  }
}

test('a seed and an index fix a history', () => {
  expect(generate('spec', 7)).toEqual(HISTORIES[7]);
  expect(generate('other', 7)).not.toEqual(HISTORIES[7]);
});

test('the real rules pass', () => {
  expect(HISTORIES.flatMap((history) => play(history) ?? [])).toEqual([]);
});

test.each([
  ['An order is announced as paid once', () => new ForgetsThatItPaid()],
  ['An order is never announced as paid without the money', () => new IgnoresCancellations()],
  ['An order is announced if the money stays', () => new NeedsAnEarlyDeclaration()],
  ["An order's last event matches its status", () => new Drops('receivable.reversed')],
  ['No money counts twice', () => new TakesNoOrderForItsPayment()],
  ['A requested refund keeps the order paid', () => new ForgetsRequestedRefunds()],
  ['The books end right', () => new ForgetsTheBooks()],
])('"%s" fails for rules that break it, and the history shrinks', (claim, brokenRules) => {
  const fails = (history: History) => play(history, brokenRules())?.claim === claim;
  const long = HISTORIES.find((history) => history.steps.length > 10 && fails(history))!;
  const short = shrink(long, fails);
  expect(fails(short)).toBe(true);
  expect(short.steps.length).toBeLessThanOrEqual(6);
});
