import type { Book, Discrepancy, DiscrepancyList } from '../../api/shapes.js';
import type { MessageKey } from '../../i18n/en.js';
import type { Locale } from '../../i18n/locale.js';
import { useLocale } from '../../i18n/use-locale.js';
import { href, type Route } from '../../shell/route.js';
import { Badge } from '../../ui/badge.js';
import { bookOf, keyOfBook } from '../../ui/books.js';
import { Downloads } from '../../ui/downloads.js';
import { ChoiceFilter } from '../../ui/filters.js';
import { Card } from '../../ui/layout.js';
import { type Column, List } from '../../ui/table.js';

export const SIDES = ['onStatement', 'inLedger', 'difference'] as const;

const STATUS_LABELS: Record<Discrepancy['status'], MessageKey> = {
  amount_differs: 'discrepancy.amount_differs',
  missing_in_statement: 'discrepancy.missing_in_statement',
  missing_in_ledger: 'discrepancy.missing_in_ledger',
  timing: 'discrepancy.timing',
  before_opening: 'discrepancy.before_opening',
};

interface Props {
  route: Route;
  book: Partial<Book>;
  /** How many payments are still to be fetched. Until then, the lists are incomplete. */
  checking?: number;
}

/** The alarms are a list of their own, so that none is pages away. */
export function Discrepancies({ route, book, checking = 0 }: Props) {
  const locale = useLocale();
  const { t } = locale;
  const query = { ...book, status: route.query.status };
  const tools = (
    <>
      <ChoiceFilter
        route={route}
        name="status"
        label={t('field.kind')}
        options={Object.entries(STATUS_LABELS).map(([status, label]) => [status, t(label)])}
      />
      <Downloads label={t('download.discrepancies')} route="discrepancies/export" query={query} />
    </>
  );
  return (
    <Card title={t('discrepancies')} hint={t('discrepancies.hint')} tools={tools}>
      {checking > 0 && <p class="notice info">{t('discrepancies.checking', { count: checking })}</p>}
      {(['alarms', 'others'] as const).map((group) => (
        <section class="stack group" aria-label={t(`discrepancies.${group}`)}>
          <h3>{t(`discrepancies.${group}`)}</h3>
          <List<Discrepancy, DiscrepancyList>
            route="discrepancies"
            query={{ ...query, alarm: String(group === 'alarms'), limit: 10 }}
            columns={discrepancyColumns(locale)}
            keyOf={(row) => `${keyOfBook(row)} ${row.paymentId}`}
            empty={({ unchecked: count }) => t(count > 0 ? 'discrepancies.unchecked' : 'discrepancies.none', { count })}
          />
        </section>
      ))}
    </Card>
  );
}

export function DiscrepancyBadges({ status, alarm, explanation }: Discrepancy) {
  const { t } = useLocale();
  return (
    <>
      <Badge tone={alarm ? 'bad' : 'plain'}>{t(`discrepancy.${status}`)}</Badge>{' '}
      {explanation && <Badge tone="good">{t('explanation.given')}</Badge>}
    </>
  );
}

function discrepancyColumns({ t, money }: Locale): Column<Discrepancy>[] {
  return [
    {
      title: t('kind.payment'),
      cell: (row) => <a href={href('discrepancy', { paymentId: row.paymentId, ...bookOf(row) })}>{row.paymentId}</a>,
    },
    { title: t('field.kind'), cell: (row) => <DiscrepancyBadges {...row} /> },
    ...SIDES.map((side) => ({
      title: t(`discrepancy.${side}`),
      cell: (row: Discrepancy) => money(row[side], row.currency),
      isNumeric: true,
    })),
  ];
}
