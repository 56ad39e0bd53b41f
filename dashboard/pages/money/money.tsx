import { withQuery } from '../../api/client.js';
import type { Balance, Book, Report } from '../../api/shapes.js';
import { useAnswer } from '../../api/use-answer.js';
import { useLocale } from '../../i18n/use-locale.js';
import { go, type Route } from '../../shell/route.js';
import { keyOfBook, nameOfBook } from '../../ui/books.js';
import { today } from '../../ui/days.js';
import { BackwardsPeriod } from '../../ui/filters.js';
import { Select } from '../../ui/form.js';
import { Heading } from '../../ui/layout.js';
import { Loaded } from '../../ui/loaded.js';
import { Accounts } from './accounts.js';
import { MonthClosing } from './closing.js';
import { MovementChart } from './movement-chart.js';
import { PeriodPicker } from './period-picker.js';
import { Releases } from './releases.js';
import { ReportDownloads } from './report-downloads.js';
import { periodOf, type ReportPeriod, requestOf } from './report-period.js';
import { Summary } from './summary.js';
import { useBook } from './use-book.js';

/** One book at a time, since sellers, currencies and modes are never added together. */
export function Money({ page, query }: Route) {
  const locale = useLocale();
  const { t } = locale;
  const { answer, books, book } = useBook(query);
  const timeZone = locale.timeZone(book?.currency);
  const period = periodOf(query, today(timeZone), 'calendar');
  return (
    <>
      <Heading title={t('money')} timeZone={book && timeZone}>
        {book && (
          <>
            <Select
              label={t('money.book')}
              value={keyOfBook(book)}
              options={[...books].map(([key, one]) => [key, nameOfBook(one, locale)])}
              onChange={(key) => go(page, { ...query, ...books.get(key) })}
            />
            <PeriodPicker page={page} subject={{ ...book }} query={query} period={period} today={today(timeZone)} />
          </>
        )}
      </Heading>
      <Loaded answer={answer}>
        {({ data }) => {
          if (!book) return <p class="card empty">{t('money.none')}</p>;
          if (period.from > period.to) return <BackwardsPeriod />;
          const balances = data.filter((balance) => keyOfBook(balance) === keyOfBook(book));
          return <PeriodReport book={book} period={period} balances={balances} />;
        }}
      </Loaded>
    </>
  );
}

function PeriodReport({ book, period, balances }: { book: Book; period: ReportPeriod; balances: Balance[] }) {
  const { month } = period;
  return (
    <Loaded answer={useAnswer<Report>(withQuery('ledger/report', { ...book, ...requestOf(period) }))}>
      {(report) => (
        <>
          <Summary book={book} period={period} report={report} />
          <MovementChart book={book} period={period} report={report} />
          <Accounts book={book} period={period} report={report} balances={balances} />
          <div class="halves">
            {month && <MonthClosing book={book} month={month} />}
            <ReportDownloads book={book} period={period} />
          </div>
          <Releases book={book} />
        </>
      )}
    </Loaded>
  );
}
