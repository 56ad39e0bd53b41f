import { withQuery } from '../api/client.js';
import type { ReportedConcern } from '../api/shapes.js';
import type { MessageKey } from '../i18n/en.js';
import type { Locale } from '../i18n/locale.js';
import { href } from '../shell/route.js';
import { nameOfBook } from '../ui/books.js';

export interface Concern {
  tone: 'bad' | 'warn';
  title: string;
  hint?: string | null;
  link?: string;
  actions?: { label: string; route: string; question: string; done: string }[];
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
  seller_must_reconnect: href('notifications', { status: 'waiting' }),
};

/** The kinds that need more than a title with `{count}` and `{subject}`. */
const WORDINGS: Record<string, Wording> = {
  dead_deliveries: (_item, { t }) => ({ hint: t('attention.dead.hint') }),
  paused_handler: ({ backlog = 0 }, { t }) => ({ hint: t('handler.backlog', { count: backlog }) }),
  dead_syncs: ({ reason }) => ({ hint: reason }),
  incomplete_sweep: ({ reason }) => ({ hint: reason }),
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
  failing_lookups: ({ reason }) => ({ hint: reason }),
  order_without_payment: ({ subject, sellerId, amount, currency }, { t, money }) => ({
    hint: t('attention.unbooked.hint', { amount: currency ? money(amount!, currency) : amount! }),
    link: href('timeline', { q: subject }),
    actions: [
      {
        route: withQuery(`orders/${encodeURIComponent(subject)}/dismissal`, { sellerId: sellerId! }),
        label: t('order.dismiss'),
        question: t('attention.unbooked.confirm', { subject }),
        done: t('order.dismiss.done'),
      },
    ],
  }),
  underpaid_order: ofOrder('attention.underpaid.hint'),
  mismatched_order: ofOrder('attention.mismatched.hint'),
  late_paid_order: ofOrder('attention.late.hint'),
  withheld_receivable: (item, locale) => ({
    link: href('timeline', { q: item.subject }),
    actions: [
      orderAction('withheld.send', 'send-withheld', item, locale),
      orderAction('withheld.dismiss', 'dismiss-withheld', item, locale),
    ],
  }),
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

function ofOrder(hint: MessageKey): Wording {
  return (item, locale) => ({
    hint: locale.t(hint, {
      amount: locale.money(item.amount!, item.currency!),
      paid: locale.money(item.paidAmount!, item.currency!),
    }),
    link: href('timeline', { q: item.subject }),
    actions: [orderAction('order.dismiss', 'dismissal', item, locale)],
  });
}

function orderAction(
  name: 'withheld.send' | 'withheld.dismiss' | 'order.dismiss',
  path: string,
  { subject, sellerId, mode }: Parameters<Wording>[0],
  { t }: Locale,
): NonNullable<Concern['actions']>[number] {
  const route = withQuery(`receivables/${encodeURIComponent(subject)}/${path}`, { sellerId: sellerId!, mode });
  return { route, label: t(name), question: t(`${name}.confirm`, { subject }), done: t(`${name}.done`) };
}

/** One list for each kind. A kind's title is the message `concern.<kind>`, which may use `{count}` and `{subject}`. */
export function ofReported(reported: ReportedConcern[], locale: Locale): Concern[][] {
  const kinds = new Set(reported.map(({ kind }) => kind));
  return [...kinds].map((kind) =>
    reported.filter((concern) => concern.kind === kind).map((concern, index) => toConcern(concern, index, locale)),
  );
}

function toConcern(
  { kind, severity, subject, count, message, details }: ReportedConcern,
  index: number,
  locale: Locale,
): Concern {
  const { t, word } = locale;
  const tone = severity === 'error' ? 'bad' : 'warn';
  // A kind with too many items to list ends with one that has no subject, and counts the rest.
  if (subject === null && index > 0) return { tone, title: t('attention.more', { count }) };
  const item = { subject: subject ?? '', count };
  const title = word('concern', kind) ? t(`concern.${kind}` as MessageKey, item) : kind;
  return { tone, title, hint: message, link: PAGES[kind], ...WORDINGS[kind]?.({ ...details, ...item }, locale) };
}
