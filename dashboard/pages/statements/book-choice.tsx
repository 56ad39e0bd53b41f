import type { Query } from '../../api/client.js';
import type { Balance, Book } from '../../api/shapes.js';
import { useAnswer } from '../../api/use-answer.js';
import { useLocale } from '../../i18n/use-locale.js';
import { go, type Route } from '../../shell/route.js';
import { bookOf, booksOf, keyOfBook, nameOfBook } from '../../ui/books.js';
import { Select } from '../../ui/form.js';

interface Books {
  /** What the address names. It is empty for all books. */
  book: Partial<Book>;
  books: Map<string, Book>;
  /** Those of the books that the page shows. */
  currencies: string[];
  accounts: string[];
}

export function useBookChoice({ query }: Route): Books {
  const book = bookOf(query as Partial<Book>);
  const balances = useAnswer<{ data: Balance[] }>('ledger/balances').value?.data ?? [];
  const books = booksOf(balances);
  if (book.sellerId) books.set(keyOfBook(book), book as Book);
  const currencies = book.currency ? [book.currency] : balances.map(({ currency }) => currency);
  return { book, books, currencies, accounts: [...new Set(balances.map(({ account }) => account))] };
}

/** `kept` are the filters that stay when another book is chosen. */
export function BookChoice({ page, kept, book, books }: Books & { page: string; kept?: Query }) {
  const locale = useLocale();
  if (books.size <= 1 && !book.sellerId) return null;
  return (
    <Select
      label={locale.t('money.book')}
      value={book.sellerId ? keyOfBook(book) : ''}
      options={[['', locale.t('all')], ...[...books].map(([key, one]) => [key, nameOfBook(one, locale)] as const)]}
      onChange={(key) => go(page, { ...kept, ...books.get(key) })}
    />
  );
}
