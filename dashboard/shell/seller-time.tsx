import { type ComponentChildren, createContext } from 'preact';
import { useContext, useMemo } from 'preact/hooks';
import { useInstallation } from '../api/session.js';
import type { Balance, Book, Page, Payment } from '../api/shapes.js';
import { useAnswer } from '../api/use-answer.js';
import { createLocale } from '../i18n/locale.js';
import { LocaleContext, useLocale } from '../i18n/use-locale.js';
import { booksOf, mainBook } from '../ui/books.js';

/** Undefined until the time zone is known. */
const BooksContext = createContext<Book[] | undefined>(undefined);

export const useBooks = (): Book[] | undefined => useContext(BooksContext);

/**
 * Gives the pages the main book's time zone, for times that have no currency of their own. The pages do not wait for it,
 * because an operator needs them most when a request fails.
 */
export function SellerTime({ children }: { children: ComponentChildren }) {
  const { language } = useLocale();
  const { mode } = useInstallation();
  const balances = useAnswer<{ data: Balance[] }>('ledger/balances');
  const books = [...booksOf(balances.value?.data ?? []).values()];
  // A seller whose first payment is still pending has no book yet.
  const hasNoBook = balances.value?.data.length === 0;
  const latest = useAnswer<Page<Payment>>(hasNoBook ? 'payments?limit=1' : undefined);
  const currency = mainBook(books, mode)?.currency ?? latest.value?.data[0]?.currency;
  const { value, error } = hasNoBook ? latest : balances;

  const locale = useMemo(() => createLocale(language, navigator.languages, currency), [language, currency]);
  return (
    <BooksContext.Provider value={value || error ? books : undefined}>
      <LocaleContext.Provider value={locale}>{children}</LocaleContext.Provider>
    </BooksContext.Provider>
  );
}
