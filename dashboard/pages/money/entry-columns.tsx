import type { Book, ReportEntry } from '../../api/shapes.js';
import type { Locale } from '../../i18n/locale.js';
import { href } from '../../shell/route.js';
import { Badge } from '../../ui/badge.js';
import type { Column } from '../../ui/table.js';
import { Postings, Time, TimelineLink } from '../../ui/values.js';

/** With `hasBalance`, the chosen accounts' amount and running balance. Otherwise every posting. */
export function entryColumns(locale: Locale, book: Book, hasBalance: boolean): Column<ReportEntry>[] {
  const { t, money } = locale;
  const when = ({ occurredAt, day, reportedDay }: ReportEntry) => (
    <>
      <Time at={occurredAt} currency={book.currency} />
      {reportedDay !== day && (
        <p class="muted">
          <Badge tone="warn">{t('entries.adjustment')}</Badge>{' '}
          {t('entries.reportedOn', { day: locale.day(reportedDay) })}
        </p>
      )}
    </>
  );
  const cause = ({ cause: code, line }: ReportEntry) => (
    <>
      {line && (
        <p>
          <a href={href('lines', { ...book, day: line.day, position: String(line.position) })}>
            {line.description ?? t('entries.line')}
          </a>
        </p>
      )}
      <code class={line ? 'muted' : undefined}>{code}</code>
    </>
  );
  const amounts: Column<ReportEntry>[] = [
    { title: t('field.amount'), cell: ({ amount }) => money(amount, book.currency), isNumeric: true },
    { title: t('field.balance'), cell: ({ balance }) => money(balance, book.currency), isNumeric: true },
  ];
  return [
    { title: t('field.time'), cell: when },
    { title: t('field.cause'), cell: cause },
    { title: t('kind.payment'), cell: ({ paymentId }) => <TimelineLink to={paymentId} /> },
    { title: t('field.reference'), cell: ({ externalReference }) => <TimelineLink to={externalReference} /> },
    ...(hasBalance ? amounts : [{ title: t('field.postings'), cell: (entry: ReportEntry) => <Postings {...entry} /> }]),
  ];
}
