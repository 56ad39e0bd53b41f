import { useInstallation } from '../../api/session.js';
import type { Balance, Book, Statement } from '../../api/shapes.js';
import { useAnswer } from '../../api/use-answer.js';
import type { Locale } from '../../i18n/locale.js';
import { useLocale } from '../../i18n/use-locale.js';
import { go, href, type Route } from '../../shell/route.js';
import { Badge } from '../../ui/badge.js';
import { bookOf, booksOf, keyOfBook, nameOfBook } from '../../ui/books.js';
import { Select } from '../../ui/form.js';
import { Card, Heading } from '../../ui/layout.js';
import { type Column, List } from '../../ui/table.js';
import { Time } from '../../ui/values.js';
import { Discrepancies } from './discrepancies.js';
import { Upload } from './upload.js';

export function Statements(route: Route) {
  const locale = useLocale();
  const { t } = locale;
  const { status, withdrawn } = route.query;
  const book = bookOf(route.query as Partial<Book>);
  const books = booksOf(useAnswer<{ data: Balance[] }>('ledger/balances').value?.data ?? []);
  if (book.sellerId) books.set(keyOfBook(book), book as Book);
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
        {(books.size > 1 || book.sellerId) && (
          <Select
            label={t('money.book')}
            value={book.sellerId ? keyOfBook(book) : ''}
            options={[['', t('all')], ...[...books].map(([key, one]) => [key, nameOfBook(one, locale)] as const)]}
            onChange={(key) => go(route.page, { status, withdrawn, ...books.get(key) })}
          />
        )}
      </Heading>
      {useInstallation().access === 'full' && <Upload key={keyOfBook(book)} book={book} />}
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
    { title: t('statement.importedAt'), cell: ({ importedAt }) => <Time at={importedAt} /> },
    { title: t('field.lines'), cell: ({ lines }) => number(lines), isNumeric: true },
    { title: t('statement.opening'), cell: ({ opening, currency }) => money(opening, currency), isNumeric: true },
    { title: t('statement.closing'), cell: ({ closing, currency }) => money(closing, currency), isNumeric: true },
  ];
}
