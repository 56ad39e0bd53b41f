import { useInstallation } from '../../api/session.js';
import type { Balance, Book } from '../../api/shapes.js';
import { type Answer, useAnswer } from '../../api/use-answer.js';
import type { Route } from '../../shell/route.js';
import { booksOf, mainBook } from '../../ui/books.js';

const FIELDS = ['sellerId', 'mode', 'currency'] as const;

interface Chosen {
  answer: Answer<{ data: Balance[] }>;
  books: Map<string, Book>;
  book: Book | undefined;
}

/** The book that an address names, or else the main one among those that fit the address. */
export function useBook(query: Route['query']): Chosen {
  const { sellerId, mode, currency } = query;
  const installation = useInstallation();
  const answer = useAnswer<{ data: Balance[] }>('ledger/balances');
  // A book whose balances are all zero is not listed, but it has a history.
  const named: Book[] =
    sellerId && currency && (mode === 'live' || mode === 'test') ? [{ sellerId, mode, currency }] : [];
  const books = booksOf([...(answer.value?.data ?? []), ...named]);
  const all = [...books.values()];
  const fitting = all.filter((book) => FIELDS.every((field) => !query[field] || query[field] === book[field]));
  return { answer, books, book: mainBook(fitting.length > 0 ? fitting : all, installation.mode) };
}
