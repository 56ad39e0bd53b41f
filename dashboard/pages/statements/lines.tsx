import type { Line } from '../../api/shapes.js';
import type { Locale } from '../../i18n/locale.js';
import { Badge } from '../../ui/badge.js';
import type { Column } from '../../ui/table.js';
import { TimelineLink } from '../../ui/values.js';
import { titleOfAccount } from './accounts.js';

export const keyOfLine = ({ statementId, row }: Line): string => `${statementId} ${row}`;

/** `statementOf` says what a line's statement is in, and whether it is withdrawn. */
export function lineColumns<Row extends Line>(
  locale: Locale,
  statementOf: (line: Row) => { currency: string; withdrawn: boolean },
): Column<Row>[] {
  const { t, money, day } = locale;
  return [
    { title: t('field.day'), cell: (line) => <time dateTime={line.day}>{day(line.day)}</time> },
    {
      title: t('field.description'),
      cell: (line) => (
        <>
          {line.description}{' '}
          {statementOf(line).withdrawn ? (
            <Badge tone="warn">{t('statement.withdrawn')}</Badge>
          ) : (
            !line.counted && <Badge tone="plain">{t('line.notCounted')}</Badge>
          )}
        </>
      ),
    },
    {
      title: t('field.id'),
      cell: ({ paymentId, referenceId }) => (
        <span class="amount">{paymentId ? <TimelineLink to={paymentId} /> : (referenceId ?? '—')}</span>
      ),
    },
    { title: t('field.account'), cell: ({ account }) => titleOfAccount(account, locale) },
    { title: t('field.amount'), cell: (line) => money(line.amount, statementOf(line).currency), isNumeric: true },
    {
      title: t('field.balance'),
      cell: (line) => (line.balance ? money(line.balance, statementOf(line).currency) : '—'),
      isNumeric: true,
    },
  ];
}
