import type { Book, ReportEntries, ReportEntry } from '../../api/shapes.js';
import { useLocale } from '../../i18n/use-locale.js';
import { href, type Route } from '../../shell/route.js';
import { nameOfAccount, nameOfBook } from '../../ui/books.js';
import { today } from '../../ui/days.js';
import { Downloads } from '../../ui/downloads.js';
import { BackwardsPeriod } from '../../ui/filters.js';
import { Heading } from '../../ui/layout.js';
import { Loaded } from '../../ui/loaded.js';
import { List } from '../../ui/table.js';
import { entryColumns } from './entry-columns.js';
import { PeriodPicker } from './period-picker.js';
import { addressOf, periodOf, requestOf } from './report-period.js';
import { FIGURES } from './summary.js';
import { useBook } from './use-book.js';

/** A period's entries: all of a book's, or those of one account or figure with the running balance. */
export function Entries({ page, query }: Route) {
  const locale = useLocale();
  const { t } = locale;
  const { answer, book } = useBook(query);
  const { account } = query;
  const figure = account ? undefined : FIGURES.find((one) => one === query.figure);
  const title = account ? (nameOfAccount(account, locale) ?? account) : t(figure ? `figure.${figure}` : 'entries');
  if (!book) {
    return (
      <>
        <Heading title={title} />
        <Loaded answer={answer}>{() => <p class="card empty">{t('money.none')}</p>}</Loaded>
      </>
    );
  }

  const timeZone = locale.timeZone(book.currency);
  const period = periodOf(query, today(timeZone), 'all');
  const subject = { ...book, account, figure };
  const request = { ...subject, ...requestOf(period) };
  const hasBalance = Boolean(account ?? figure);
  return (
    <>
      <Heading
        kicker={[account, nameOfBook(book, locale)].filter(Boolean).join(' · ')}
        title={title}
        timeZone={timeZone}
      >
        <a href={href('money', { ...book, ...addressOf(period) })}>{t('entries.back')}</a>
      </Heading>
      <div class="card stack entries">
        <div class="spread">
          <PeriodPicker page={page} subject={subject} query={query} period={period} today={today(timeZone)} />
          <Downloads label={t('download.entries')} route="ledger/report/entries/export" query={request} />
        </div>
        {period.from > period.to ? (
          <BackwardsPeriod />
        ) : (
          <List<ReportEntry, ReportEntries>
            route="ledger/report/entries"
            query={{ ...request, limit: 50 }}
            columns={entryColumns(locale, book, hasBalance)}
            summary={(totals) => hasBalance && <Totals book={book} totals={totals} />}
            empty={t('entries.none')}
          />
        )}
      </div>
    </>
  );
}

function Totals({ book, totals: { opening, change, closing } }: { book: Book; totals: ReportEntries }) {
  const { t, money } = useLocale();
  const totals = [
    [t('balance.opening'), opening],
    [t('entries.total'), change],
    [t('balance.closing'), closing],
  ] as const;
  return (
    <>
      <dl class="totals">
        {totals.map(([label, amount]) => (
          <div>
            <dt>{label}</dt>
            <dd class="lead amount">{money(amount, book.currency)}</dd>
          </div>
        ))}
      </dl>
      <p class="muted">{t('money.signs')}</p>
    </>
  );
}
