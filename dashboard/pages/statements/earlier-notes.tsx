import type { EarlierNote } from '../../api/shapes.js';
import { useAnswer } from '../../api/use-answer.js';
import { useLocale } from '../../i18n/use-locale.js';
import { Card } from '../../ui/layout.js';
import { Loaded } from '../../ui/loaded.js';
import { Time } from '../../ui/values.js';

function Notes({ notes }: { notes: EarlierNote[] }) {
  const { t, money } = useLocale();
  if (notes.length === 0) return null;
  return (
    <Card title={t('explanation.earlier')}>
      {notes.map(({ note, difference, currency, at }) => (
        <blockquote>
          <p>{note}</p>
          <span class="muted">{t('explanation.writtenFor', { amount: money(difference, currency) })} · </span>
          <Time at={at} currency={currency} />
        </blockquote>
      ))}
    </Card>
  );
}

/** They outlast the discrepancy, so they have a route of their own. */
export function EarlierNotes({ route }: { route: string }) {
  const answer = useAnswer<{ data: EarlierNote[] }>(route);
  return <Loaded answer={answer}>{({ data }) => <Notes notes={data} />}</Loaded>;
}
