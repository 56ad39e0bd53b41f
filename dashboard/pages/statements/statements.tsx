import { useCanChange } from '../../api/session.js';
import type { Statement } from '../../api/shapes.js';
import type { Locale } from '../../i18n/locale.js';
import { useLocale } from '../../i18n/use-locale.js';
import { go, href, type Route } from '../../shell/route.js';
import { Badge } from '../../ui/badge.js';
import { keyOfBook, nameOfBook } from '../../ui/books.js';
import { Card, Heading } from '../../ui/layout.js';
import { type Column, List } from '../../ui/table.js';
import { BookChoice, useBookChoice } from './book-choice.js';
import { Discrepancies } from './discrepancies.js';
import { Time } from '../../ui/values.js';
import { ZoneNote } from './zone-note.js';
import { Upload } from './upload.js';

export function Statements(route: Route) {
  const locale = useLocale();
  const { t } = locale;
  const { status, withdrawn } = route.query;
  const choice = useBookChoice(route);
  const { book, currencies } = choice;
  const showWithdrawn = (
    <label class="row muted">
      <input
        type="checkbox"
        checked={withdrawn === 'true'}
        onChange={({ currentTarget }) =>
          go(route.page, { ...route.query, withdrawn: currentTarget.checked ? 'true' : '' })
        }
      />
      {t('statements.withdrawn')}
    </label>
  );
  return (
    <>
      <Heading title={t('statements')}>
        <a href={href('lines', book)}>{t('lines.search')}</a>
        <a href={href('labels', book)}>{t('labels')}</a>
        <BookChoice page={route.page} kept={{ status, withdrawn }} {...choice} />
      </Heading>
      <ZoneNote currencies={currencies} />
      {useCanChange() && <Upload key={keyOfBook(book)} book={book} />}
      <Card title={t('statements.imported')} tools={showWithdrawn}>
        <List
          route="statements"
          query={{ ...book, withdrawn, limit: 10 }}
          columns={statementColumns(locale)}
          empty={t('statements.none')}
        />
      </Card>
      <Discrepancies route={route} book={book} />
    </>
  );
}

function statementColumns(locale: Locale): Column<Statement>[] {
  const { t, money, number, days } = locale;
  return [
    {
      title: t('period'),
      cell: ({ id, from, to, withdrawnAt }) => (
        <>
          <a href={href('statement', { id })}>{days(from, to)}</a>{' '}
          {withdrawnAt && <Badge tone="warn">{t('statement.withdrawn')}</Badge>}
        </>
      ),
    },
    { title: t('money.book'), cell: (statement) => nameOfBook(statement, locale) },
    {
      title: t('statement.importedAt'),
      cell: ({ importedAt, currency }) => <Time at={importedAt} currency={currency} />,
    },
    { title: t('field.lines'), cell: ({ lines }) => number(lines), isNumeric: true },
    { title: t('statement.opening'), cell: ({ opening, currency }) => money(opening, currency), isNumeric: true },
    { title: t('statement.closing'), cell: ({ closing, currency }) => money(closing, currency), isNumeric: true },
  ];
}
