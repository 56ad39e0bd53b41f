import type { Line } from '../../api/shapes.js';
import type { Locale } from '../../i18n/locale.js';
import { Badge } from '../../ui/badge.js';
import { nameOfAccount } from '../../ui/books.js';
import type { Column } from '../../ui/table.js';
import { TimelineLink } from '../../ui/values.js';

export const keyOfLine = ({ statementId, row }: Line): string => `${statementId} ${row}`;

export function lineColumns(
  locale: Locale,
  currency: string,
  { isWithdrawn }: { isWithdrawn: boolean },
): Column<Line>[] {
  const { t, money, day } = locale;
  return [
    { title: t('field.row'), cell: ({ row }) => <span class="muted amount">{row}</span> },
    { title: t('field.day'), cell: (line) => <time dateTime={line.day}>{day(line.day)}</time> },
    {
      title: t('field.description'),
      cell: ({ description, counted }) => (
        <>
          {description} {!counted && !isWithdrawn && <Badge tone="plain">{t('line.notCounted')}</Badge>}
        </>
      ),
    },
    {
      title: t('field.id'),
      cell: ({ paymentId, referenceId }) => (
        <span class="amount">{paymentId ? <TimelineLink to={paymentId} /> : (referenceId ?? '—')}</span>
      ),
    },
    { title: t('field.account'), cell: ({ account }) => nameOfAccount(account, locale) ?? account },
    { title: t('field.amount'), cell: ({ amount }) => money(amount, currency), isNumeric: true },
    { title: t('field.balance'), cell: ({ balance }) => (balance ? money(balance, currency) : '—'), isNumeric: true },
  ];
}
