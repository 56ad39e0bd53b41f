import { type Chart, lookUp } from './chart.js';
import type { DatedEntry } from './reports/entry-spans.js';

/** Without this directive, hledger may read the point in `1.000` as a thousands separator. */
export const JOURNAL_HEADER = 'decimal-mark .\n';

/** Two spaces end an account's name, and one at its end would be lost. */
const UNSAFE_IN_ACCOUNT = /[^\w.: -]|(?<= ) | $/gu;
/** In a comment, a comma ends a tag, a colon starts one, and brackets hold a date. */
const UNSAFE_IN_TEXT = /[^\w./#@+= -]|^ | $/gu;

/** With `namesBook`, each account is put under its seller and mode, so that no report adds two books together. */
export function journalTransaction(entry: DatedEntry, namesBook: boolean, chart: Chart): string {
  const { id, day, reportedDay, cause, sellerId, mode, currency, paymentId, externalReference: reference } = entry;
  const tags = Object.entries({
    seller: sellerId,
    mode,
    ...(paymentId && { payment: paymentId }),
    ...(reference && { reference }),
    ...(reportedDay !== day && { adjusts: day }),
  });
  const comment = tags.map(([name, value]) => `${name}:${escape(value, UNSAFE_IN_TEXT)}`).join(', ');
  const description = escape(paymentId ? `${cause} ${paymentId}` : cause, UNSAFE_IN_TEXT);
  const commodity = /^[A-Z]*$/.test(currency) ? currency : `"${escape(currency, UNSAFE_IN_TEXT)}"`;
  const book = namesBook ? `${sellerId}:${mode}:` : '';
  const postings = entry.postings.map(({ account, amount }) => {
    const own = lookUp(chart, account);
    const tag = own ? `  ; account_code:${escape(own.code, UNSAFE_IN_TEXT)}` : '';
    return `    ${escape(book + account, UNSAFE_IN_ACCOUNT)}  ${amount} ${commodity}${tag}\n`;
  });
  return `\n${reportedDay} (${id}) ${description}  ; ${comment}\n${postings.join('')}`;
}

/** Percent-encodes, so different texts stay different. The result is ASCII, which hledger reads in any locale. */
function escape(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (character) =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}
