import type { Book } from '../api/shapes.js';
import type { Locale } from '../i18n/locale.js';

export function keyOfBook({ sellerId, mode, currency }: Partial<Book>): string {
  return [sellerId, mode, currency].join(' ');
}

/** Only the fields that name the book, as a query takes them. */
export function bookOf<Owner extends Partial<Book>>({ sellerId, mode, currency }: Owner): Pick<Owner, keyof Book> {
  return { sellerId, mode, currency };
}

/** Each book once, by its key. */
export function booksOf(owners: readonly Book[]): Map<string, Book> {
  return new Map(owners.map((owner) => [keyOfBook(owner), bookOf(owner)]));
}

/** The book to show when none was chosen. */
export function mainBook(books: readonly Book[], mode: string | null): Book | undefined {
  return books.find((book) => book.mode === mode) ?? books[0];
}

export function nameOfBook({ sellerId, mode, currency }: Partial<Book>, { t }: Locale): string {
  return [currency, sellerId, mode && t(mode === 'test' ? 'mode.test' : 'mode.live')].filter(Boolean).join(' · ');
}

/** A sub-account with no name of its own takes its parent's. */
export function nameOfAccount(account: string, { word }: Locale): string | undefined {
  return word('account', account) ?? word('account', account.split(':', 2).join(':'));
}
