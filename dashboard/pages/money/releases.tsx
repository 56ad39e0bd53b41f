import Big from 'big.js';
import { withQuery } from '../../api/client.js';
import type { Book, Release } from '../../api/shapes.js';
import { useAnswer } from '../../api/use-answer.js';
import { useLocale } from '../../i18n/use-locale.js';
import { Chart } from '../../ui/chart.js';
import { addDays, daysBetween, today } from '../../ui/days.js';
import { Card } from '../../ui/layout.js';
import { Loaded } from '../../ui/loaded.js';

const DAYS_AHEAD = 90;

/** What is still to be released. It starts today, whatever period the report shows. */
export function Releases({ book }: { book: Book }) {
  const { t, money, date, timeZone } = useLocale();
  const from = today(timeZone(book.currency));
  const to = addDays(from, DAYS_AHEAD - 1);
  const answer = useAnswer<{ data: Release[] }>(withQuery('ledger/releases', { ...book, from, to }));
  const title = t('releases', { count: DAYS_AHEAD });
  const total = answer.value?.data.reduce((sum, { amount }) => sum.plus(amount), new Big(0));

  const chart = ({ data }: { data: Release[] }) => {
    if (data.length === 0) return <p class="empty">{t('releases.none')}</p>;
    const days = daysBetween(from, to);
    const due = new Map(data.map(({ day, amount }) => [day, amount]));
    const points = days
      .map((day) => due.get(day) ?? '0')
      .map((amount) => ({ size: Number(amount), text: money(amount, book.currency) }));
    return (
      <Chart
        title={title}
        labels={days.map((day) => date(day, { day: 'numeric', month: 'short', timeZone: 'UTC' }))}
        series={[{ name: t('releases.amount'), colour: 'main', points }]}
        listed={days.flatMap((day, index) => (due.has(day) ? [index] : []))}
      />
    );
  };
  return (
    <Card
      title={title}
      hint={t('releases.hint')}
      tools={total && <p class="lead">{money(total.toFixed(), book.currency)}</p>}
    >
      {answer.error?.status === 503 && !answer.value ? (
        <p class="notice info">{t('releases.computing')}</p>
      ) : (
        <Loaded answer={answer}>{chart}</Loaded>
      )}
    </Card>
  );
}
