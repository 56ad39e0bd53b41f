import type { ReportedConcern } from '../api/shapes.js';
import type { MessageKey } from '../i18n/en.js';
import type { Locale } from '../i18n/locale.js';
import { href } from '../shell/route.js';
import { nameOfBook } from '../ui/books.js';
import { sentenceOf, type Why } from './explanations.js';

export interface Concern {
  tone: 'bad' | 'warn';
  title: string;
  hint?: string | null;
  link?: string;
  /** The service's own message, where it adds to the hint. */
  detail?: string;
  reported: ReportedConcern;
}

type Details = NonNullable<ReportedConcern['details']>;
type Wording = (item: Details & { subject: string; count: number }, locale: Locale) => Partial<Concern>;

/** The page on which each kind of concern is fixed. */
const PAGES: Record<string, string> = {
  dead_deliveries: href('handlers', { status: 'dead' }),
  undeclared_deliveries: href('handlers', { status: 'pending' }),
  skipped_deliveries: href('handlers', { status: 'skipped' }),
  handler_without_worker: href('handlers'),
  paused_handler: href('handlers'),
  dead_syncs: href('handlers'),
  undeclared_syncs: href('handlers', { fetches: 'pending' }),
  withheld_sales: href('handlers'),
  future_cutover: href('handlers'),
  statement_not_fetched: href('statements'),
  seller_must_reconnect: href('notifications', { status: 'waiting' }),
};

/** The kinds that need more than a title with `{count}` and `{subject}`. */
const WORDINGS: Record<string, Wording> = {
  stuck_order: ({ cause, handler, until, resource }, locale) => ({
    hint: sentenceOf({ cause: cause as Why['cause'], handler, until, resource }, locale),
  }),
  unclaimed_money: ({ subject, cause, heldAmount, paidIn, sellerId, mode, currency }, locale) => {
    const declared = { sellerId: sellerId!, mode: mode!, currency: currency! };
    const paid = { ...declared, ...paidIn, currency: paidIn?.currency ?? declared.currency };
    const books = { declared: nameOfBook(declared, locale), paid: nameOfBook(paid, locale) };
    return {
      title: locale.t('concern.unclaimed_money', { subject, amount: locale.money(heldAmount!, paid.currency) }),
      hint: locale.t(`unclaimed.${cause}` as MessageKey, books),
    };
  },
  not_receiving: ({ cause }, { t }) => ({ hint: t(`receiving.${cause}` as MessageKey) }),
  unchecked_sales: ({ cause }, { t }) => ({ hint: t(`unchecked.${cause}` as MessageKey) }),
  dead_deliveries: (_item, { t }) => ({ hint: t('attention.dead.hint') }),
  paused_handler: ({ backlog = 0 }, { t }) => ({ hint: t('handler.backlog', { count: backlog }) }),
  seller_must_reconnect: ({ subject, alias }, { t }) => ({
    title: t('concern.seller_must_reconnect', { subject: alias ? `${alias} (${subject})` : subject }),
    hint: t('attention.seller.hint'),
  }),
  suspense: ({ amount, currency, sellerId, mode }, { t, money }) => ({
    title: t('suspense', { amount: money(amount!, currency!) }),
    hint: t('suspense.hint'),
    link: href('money', { sellerId: sellerId!, mode, currency: currency! }),
  }),
  discrepancies: ofStatements('discrepancies'),
  unknown_statement_lines: ofStatements('unknown_statement_lines'),
  statement_gap: ofStatements('statement_gap'),
  chargeback_deadline: ({ subject, amount, currency, deadline = '' }, { t, money, date, fromNow }) => ({
    title: t(Date.parse(deadline) < Date.now() ? 'attention.chargeback.late' : 'attention.chargeback', {
      amount: amount && currency ? money(amount, currency) : `#${subject}`,
      when: fromNow(deadline),
    }),
    hint: t('attention.chargeback.hint', { time: date(deadline, { dateStyle: 'medium', timeStyle: 'short' }) }),
    link: href('timeline', { q: subject }),
  }),
  order_without_payment: ({ subject, amount, currency }, { t, money }) => ({
    hint: t('attention.unbooked.hint', { amount: currency ? money(amount!, currency) : amount! }),
    link: href('timeline', { q: subject }),
  }),
  failed_refund: ofRefund('concern.failed_refund'),
  unsure_refund: ofRefund('concern.unsure_refund'),
  stuck_refund: ofRefund('concern.stuck_refund'),
  underpaid_order: ofOrder('attention.underpaid.hint'),
  mismatched_order: ofOrder('attention.mismatched.hint'),
  late_paid_order: ofOrder('attention.late.hint'),
  withheld_receivable: ({ subject }) => ({ link: href('timeline', { q: subject }) }),
};

function ofStatements(kind: 'discrepancies' | 'unknown_statement_lines' | 'statement_gap'): Wording {
  return ({ count, amount, sellerId, mode, currency, periods = [] }, locale) => {
    const book = { sellerId: sellerId!, mode, currency: currency! };
    const named = periods.map(({ from, to }) => locale.days(from, to));
    const days = [...named, ...(count > named.length ? ['…'] : [])].join('; ');
    return {
      title: locale.t(`concern.${kind}`, { count, amount: locale.money(amount!, book.currency) }),
      hint: `${nameOfBook(book, locale)}. ${locale.t(`attention.${kind}.hint`, { days })}`,
      link: href(kind === 'unknown_statement_lines' ? 'labels' : 'statements', book),
    };
  };
}

function ofRefund(title: MessageKey): Wording {
  return ({ amount, currency, orders = [] }, { t, money }) => ({
    title: t(title, { amount: money(amount!, currency!), subject: orders.join() }),
  });
}

function ofOrder(hint: MessageKey): Wording {
  return (item, locale) => ({
    hint: locale.t(hint, {
      amount: locale.money(item.amount!, item.currency!),
      paid: locale.money(item.paidAmount!, item.currency!),
    }),
    link: href('timeline', { q: item.subject }),
  });
}

/** One list for each kind. A kind's title is the message `concern.<kind>`, and its hint is `advice.<kind>`. Both may use `{count}` and `{subject}`. */
export function ofReported(reported: ReportedConcern[], locale: Locale): Concern[][] {
  const kinds = new Set(reported.map(({ kind }) => kind));
  return [...kinds].map((kind) =>
    reported.filter((concern) => concern.kind === kind).map((concern, index) => toConcern(concern, index, locale)),
  );
}

function toConcern(reported: ReportedConcern, index: number, locale: Locale): Concern {
  const { kind, severity, subject, count, message, details } = reported;
  const { t, word } = locale;
  const tone = severity === 'error' ? 'bad' : 'warn';
  // A kind with too many items to list ends with one that has no subject, and counts the rest.
  if (subject === null && index > 0) return { reported, tone, title: t('attention.more', { count }) };
  const item = { subject: subject ?? '', count };
  const title = word('concern', kind) ? t(`concern.${kind}` as MessageKey, item) : kind;
  const advice = word('advice', kind)
    ? { hint: t(`advice.${kind}` as MessageKey, item), detail: message }
    : { hint: message, detail: details?.cause && details.reason ? details.reason : undefined };
  const link = details?.link ?? PAGES[kind];
  return { reported, tone, title, ...advice, link, ...WORDINGS[kind]?.({ ...details, ...item }, locale) };
}
