import Big from 'big.js';
import type { StatementInFull } from '../../api/shapes.js';
import { useLocale } from '../../i18n/use-locale.js';
import { titleOfAccount } from './accounts.js';
import { type Bar, waterfall } from './waterfall.js';

interface Props {
  statement: StatementInFull;
  opened: string | undefined;
  onOpen: (account: string) => void;
}

/** So that a small amount is still seen. */
const LEAST_WIDTH = 0.4;

/** A waterfall that runs downwards, so that its labels fit on a phone. What came in is first, then what went out. */
export function Bridge({ statement: { opening, closing, currency, bridge }, opened, onOpen }: Props) {
  const locale = useLocale();
  const { t, money } = locale;
  const steps = bridge.toSorted((one, other) => {
    const [first, second] = [new Big(one.amount), new Big(other.amount)];
    return second.s - first.s || second.abs().cmp(first.abs());
  });
  const bars = waterfall(
    opening,
    steps.map(({ amount }) => amount),
  );
  const zero = bars[0]!.start;
  const total = (name: string, amount: string, bar: Bar, isLast: boolean) => (
    <li class="bar second total">
      <span>{name}</span>
      <Drawing {...bar} zero={zero} above={isLast ? bar.end : undefined} below={isLast ? undefined : bar.end} />
      <span class="amount">{money(amount, currency)}</span>
    </li>
  );
  return (
    <ol class="bridge">
      {total(t('statement.opening'), opening, bars[0]!, false)}
      {steps.map(({ account, lines, amount }, index) => {
        const bar = bars[index + 1]!;
        return (
          <li key={account}>
            <button
              class={amount.startsWith('-') ? 'bar alarm' : 'bar main'}
              aria-current={account === opened}
              onClick={() => onOpen(account)}
            >
              <span>
                {titleOfAccount(account, locale)} <span class="muted">{t('lines.count', { count: lines })}</span>
              </span>
              <Drawing {...bar} zero={zero} above={bar.start} below={bar.end} />
              <span class="amount">{(new Big(amount).gt(0) ? '+' : '') + money(amount, currency)}</span>
            </button>
          </li>
        );
      })}
      {total(t('statement.closing'), closing, bars.at(-1)!, true)}
    </ol>
  );
}

/** `above` and `below` are where lines join the bar to its neighbours. */
function Drawing({ start, end, zero, above, below }: Bar & { zero: number; above?: number; below?: number }) {
  return (
    <svg viewBox="0 0 100 10" preserveAspectRatio="none" aria-hidden="true">
      <line class="zero" x1={zero} x2={zero} y2={10} />
      {above !== undefined && <line x1={above} x2={above} y2={5} />}
      {below !== undefined && <line x1={below} x2={below} y1={5} y2={10} />}
      <rect x={Math.min(start, end)} width={Math.max(Math.abs(end - start), LEAST_WIDTH)} y={2} height={6} />
    </svg>
  );
}
