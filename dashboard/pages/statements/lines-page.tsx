import type { BookLine } from '../../api/shapes.js';
import type { Locale } from '../../i18n/locale.js';
import { useLocale } from '../../i18n/use-locale.js';
import { href, type Route } from '../../shell/route.js';
import { nameOfBook } from '../../ui/books.js';
import { Downloads } from '../../ui/downloads.js';
import { ChoiceFilter, DayFilters, TextFilter } from '../../ui/filters.js';
import { Card, Heading } from '../../ui/layout.js';
import { type Column, List } from '../../ui/table.js';
import { titleOfAccount, UNKNOWN, USUAL_ACCOUNTS } from './accounts.js';
import { BookChoice, useBookChoice } from './book-choice.js';
import { keyOfLine, lineColumns } from './lines.js';
import { ZoneNote } from './zone-note.js';

const SALE_ACCOUNTS = ['assets:cleared', 'expenses:shipping:returns'];

/** The lines of all statements. An entry links here with its `day` and `position`. */
export function LinesPage({ page, query: { day, position, ...given } }: Route) {
  const locale = useLocale();
  const { t } = locale;
  // A change of any filter leaves the one line for a search, which starts from its day.
  const route: Route = { page, query: { from: day, to: day, ...given } };
  const choice = useBookChoice(route);
  const { book, books, currencies } = choice;
  const { q, label, account, from, to } = route.query;
  const filters = { q, label, account, from, to };
  // Position 0 is an opening balance or a gap. An entry outlasts its statement, so withdrawn lines are shown too.
  const isLine = Boolean(day && position && position !== '0');
  const query = { ...book, ...filters, ...(isLine && { position, uncounted: 'true' }) };
  const own = choice.accounts.filter((one) => !locale.word('account', one));
  const accounts = new Set([...SALE_ACCOUNTS, ...USUAL_ACCOUNTS, UNKNOWN, ...own, ...(account ? [account] : [])]);
  return (
    <>
      <Heading kicker={t('statements')} title={t('lines')}>
        <BookChoice page={page} kept={filters} {...choice} />
      </Heading>
      <ZoneNote currencies={currencies} />
      <Card
        title={t('lines.search')}
        tools={<Downloads label={t('download.lines')} route="statement-lines/export" query={query} />}
      >
        <div class="line-filters">
          <TextFilter route={route} name="q" label={t('lines.search.text')} />
          <TextFilter route={route} name="label" label={t('label')} />
          <ChoiceFilter
            route={route}
            name="account"
            label={t('field.account')}
            options={[...accounts].map((one) => [one, titleOfAccount(one, locale)])}
          />
          <DayFilters route={route} />
        </div>
        {day && position && (
          <p class="notice info spread">
            {t(isLine ? 'lines.ofEntry' : 'lines.ofOpening')}
            {isLine && <a href={href(page, route.query)}>{t('lines.wholeDay')}</a>}
          </p>
        )}
        {from && to && from > to ? (
          <p class="empty">{t('lines.backwards')}</p>
        ) : (
          <List
            route="statement-lines"
            query={{ ...query, limit: 50 }}
            columns={columnsOf(locale, books.size > 1 && !book.sellerId)}
            keyOf={keyOfLine}
            empty={t('lines.none')}
          />
        )}
      </Card>
    </>
  );
}

function columnsOf(locale: Locale, namesBook: boolean): Column<BookLine>[] {
  const { t } = locale;
  const source: Column<BookLine> = {
    title: t('line.source'),
    cell: (line) => (
      <>
        <a class="amount" href={href('statement', { id: line.statementId })}>
          {t('line.row', { row: String(line.row) })}
        </a>
        {namesBook && <p class="muted">{nameOfBook(line, locale)}</p>}
      </>
    ),
  };
  return [source, ...lineColumns<BookLine>(locale, (line) => line)];
}
