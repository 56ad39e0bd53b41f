import { withQuery } from '../../api/client.js';
import { useCanChange } from '../../api/session.js';
import type { Book, BookLabel, Page, UnknownLabel } from '../../api/shapes.js';
import { useAnswer } from '../../api/use-answer.js';
import { useLocale } from '../../i18n/use-locale.js';
import { href, type Route } from '../../shell/route.js';
import { bookOf, keyOfBook, nameOfBook } from '../../ui/books.js';
import { Card, Heading } from '../../ui/layout.js';
import { type Column, List } from '../../ui/table.js';
import { titleOfAccount, UNKNOWN } from './accounts.js';
import { BookChoice, useBookChoice } from './book-choice.js';
import { AccountChoice } from './label-form.js';

type Row = Book & { label: string | null };

const keyOf = (row: Row): string => `${keyOfBook(row)} ${row.label}`;

export function LabelsPage(route: Route) {
  const locale = useLocale();
  const { t, money } = locale;
  const choice = useBookChoice(route);
  const { book, books } = choice;
  const canChange = useCanChange();
  const given = useAnswer<Page<BookLabel>>(withQuery('statement-labels', { ...book, limit: 1000 })).value?.data ?? [];
  const ownAccounts = given.map(({ account }) => account).filter((account) => account !== UNKNOWN);
  const bookColumn: Column<Row>[] =
    books.size > 1 && !book.sellerId ? [{ title: t('money.book'), cell: (row) => nameOfBook(row, locale) }] : [];

  const unknownColumns: Column<UnknownLabel>[] = [
    {
      title: t('label'),
      cell: ({ label, builtIn }) => (
        <>
          {label ?? t('label.none')}
          {builtIn && <p class="muted">{t('label.builtIn')}</p>}
        </>
      ),
    },
    ...bookColumn,
    {
      title: t('field.lines'),
      cell: (row) => (
        <a class="amount" href={href('lines', { ...bookOf(row), account: UNKNOWN, label: row.label ?? undefined })}>
          {t('lines.count', { count: row.lines })}
        </a>
      ),
    },
    { title: t('field.amount'), cell: ({ amount, currency }) => money(amount, currency), isNumeric: true },
    {
      title: t('field.account'),
      cell: (row) =>
        canChange && row.label ? <AccountChoice book={bookOf(row)} label={row.label} ownAccounts={ownAccounts} /> : '—',
    },
  ];
  const givenColumns: Column<BookLabel>[] = [
    { title: t('label'), cell: (row) => <a href={href('lines', { ...bookOf(row), label: row.label })}>{row.label}</a> },
    ...bookColumn,
    { title: t('field.account'), cell: ({ account }) => titleOfAccount(account, locale) },
    {
      title: t('field.action'),
      cell: ({ configured, label, account, ...row }) => {
        if (configured) return <span class="muted">{t('label.configured')}</span>;
        return canChange ? <AccountChoice book={bookOf(row)} {...{ label, account, ownAccounts }} /> : '—';
      },
    },
  ];
  return (
    <>
      <Heading kicker={t('statements')} title={t('labels')}>
        <BookChoice page={route.page} {...choice} />
      </Heading>
      <div class="stack labels">
        <Card title={t('account.suspense:statement')} hint={t('labels.unknown.hint')}>
          <List
            route="statement-labels/unknown"
            query={{ ...book, limit: 25 }}
            columns={unknownColumns}
            keyOf={keyOf}
            empty={t('labels.unknown.none')}
          />
        </Card>
        <Card title={t('labels.given')} hint={t('labels.given.hint')}>
          <List
            route="statement-labels"
            query={{ ...book, limit: 25 }}
            columns={givenColumns}
            keyOf={keyOf}
            empty={t('labels.given.none')}
          />
        </Card>
      </div>
    </>
  );
}
