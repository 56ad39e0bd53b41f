import type { Chargeback, Listed, Payment, Receivable, State, Subscription } from '../../api/shapes.js';
import type { Locale } from '../../i18n/locale.js';
import { Badge, StatusBadge } from '../../ui/badge.js';
import type { Column } from '../../ui/table.js';
import { Amount, Time, TimelineLink } from '../../ui/values.js';

/** The API's name of each filter, and its label. */
export const TEXT_FILTERS = {
  externalReference: 'field.reference',
  payerId: 'field.payer',
  parentId: 'kind.payment',
  sellerId: 'field.seller',
} as const;

export interface Listing<Row> {
  statuses: string[];
  texts: (keyof typeof TEXT_FILTERS)[];
  hasPeriod: boolean;
  keyOf: (row: Row) => string;
  columns: (locale: Locale) => Column<Row>[];
}

const keyOf = ({ sellerId, id }: Listed): string => `${sellerId} ${id}`;

const payments: Listing<Payment> = {
  statuses: 'approved pending in_process authorized rejected cancelled refunded in_mediation charged_back'.split(' '),
  texts: ['externalReference', 'payerId', 'sellerId'],
  hasPeriod: true,
  keyOf,
  columns: (locale) =>
    resourceColumns<Payment>(locale, [
      referenceColumn(locale),
      { title: locale.t('field.method'), cell: ({ method }) => <code>{method ?? '—'}</code> },
    ]),
};

const subscriptions: Listing<Subscription> = {
  statuses: ['authorized', 'pending', 'paused', 'cancelled'],
  texts: ['externalReference', 'payerId', 'sellerId'],
  hasPeriod: true,
  keyOf,
  columns: (locale) =>
    resourceColumns<Subscription>(locale, [
      referenceColumn(locale),
      { title: locale.t('field.description'), cell: ({ reason }) => reason ?? '—' },
      { title: locale.t('field.nextPayment'), cell: (row) => <Time at={row.nextPaymentAt} currency={row.currency} /> },
    ]),
};

const chargebacks: Listing<Chargeback> = {
  statuses: ['open', 'won', 'lost'],
  texts: ['parentId', 'sellerId'],
  hasPeriod: true,
  keyOf,
  columns: (locale) =>
    resourceColumns<Chargeback>(locale, [
      {
        title: locale.t('kind.payment'),
        cell: ({ paymentIds }) =>
          paymentIds.map((id) => (
            <p>
              <TimelineLink to={id} />
            </p>
          )),
      },
      {
        title: locale.t('field.deadline'),
        cell: (row) => <Time at={row.documentationDeadline} currency={row.currency} />,
      },
    ]),
};

const receivables: Listing<Receivable> = {
  statuses: ['open', 'partially_paid', 'paid', 'overpaid', 'mismatched', 'reversed', 'cancelled'],
  texts: ['sellerId'],
  hasPeriod: false,
  keyOf: ({ sellerId, mode, reference }) => `${sellerId} ${mode} ${reference}`,
  columns: (locale) => [
    { title: locale.t('field.reference'), cell: ({ reference }) => <TimelineLink to={reference} /> },
    statusColumn(locale),
    { title: locale.t('field.seller'), cell: ({ sellerId }) => sellerId },
    { title: locale.t('field.expires'), cell: (row) => <Time at={row.expiresAt} currency={row.currency} /> },
    { title: locale.t('field.paid'), cell: (row) => locale.money(row.paidAmount, row.currency), isNumeric: true },
    amountColumn(locale),
  ],
};

/** By the route of each list. */
export const LISTINGS = { payments, receivables, subscriptions, chargebacks };

function resourceColumns<Row extends Listed>(locale: Locale, own: Column<Row>[]): Column<Row>[] {
  return [
    { title: locale.t('field.id'), cell: ({ id }) => <TimelineLink to={id} /> },
    statusColumn(locale),
    ...own,
    { title: locale.t('field.created'), cell: (row) => <Time at={row.createdAt} currency={row.currency} /> },
    amountColumn(locale),
  ];
}

function statusColumn({ t }: Locale): Column<State & { mode: string; fraudAlert?: boolean }> {
  return {
    title: t('field.status'),
    cell: ({ status, mode, fraudAlert }) => (
      <>
        {status && <StatusBadge status={status} />} {mode === 'test' && <Badge tone="plain">{t('mode.test')}</Badge>}{' '}
        {fraudAlert && <Badge tone="bad">{t('fraudAlert')}</Badge>}
      </>
    ),
  };
}

function referenceColumn({ t }: Locale): Column<State> {
  return { title: t('field.reference'), cell: ({ externalReference }) => <TimelineLink to={externalReference} /> };
}

function amountColumn({ t }: Locale): Column<State> {
  return { title: t('field.amount'), cell: (state) => <Amount of={state} />, isNumeric: true };
}
