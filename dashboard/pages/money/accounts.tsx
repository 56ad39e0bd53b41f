import Big from 'big.js';
import type { Balance, Book, Report } from '../../api/shapes.js';
import { useLocale } from '../../i18n/use-locale.js';
import { href } from '../../shell/route.js';
import { Badge } from '../../ui/badge.js';
import { nameOfAccount } from '../../ui/books.js';
import { Card } from '../../ui/layout.js';
import { type Column, Table } from '../../ui/table.js';
import { addressOf, type ReportPeriod } from './report-period.js';

type Row = Report['data'][number];

interface Props {
  book: Book;
  period: ReportPeriod;
  report: Report;
  /** As they are now. The attention list leads here for what is in suspense, whatever its month. */
  balances: Balance[];
}

export function Accounts({ book, period, report: { data, unmapped }, balances }: Props) {
  const locale = useLocale();
  const { t, money } = locale;
  const entries = (account?: string): string => href('entries', { ...book, ...addressOf(period), account });
  const suspense = balances.find(({ account }) => account === 'suspense');
  const isClear = ![...balances, ...data.filter(({ closing }) => !isZero(closing))].some(({ account }) =>
    account.startsWith('suspense'),
  );
  const hasAdjustments = data.some(({ adjustment }) => !isZero(adjustment));

  const named = ({ account, code, name }: Row) => (
    <>
      {code && <strong>{code} </strong>}
      <a href={entries(account)}>{name ?? nameOfAccount(account, locale) ?? account}</a>{' '}
      <code class="muted">{account}</code>
    </>
  );
  const amounts = (field: 'opening' | 'change' | 'adjustment' | 'closing'): Column<Row> => ({
    title: t(`balance.${field}`),
    cell: (row) => (field === 'adjustment' && isZero(row[field]) ? '—' : money(row[field]!, book.currency)),
    isNumeric: true,
  });
  const columns = [
    { title: t('field.account'), cell: named },
    amounts('opening'),
    amounts('change'),
    ...(hasAdjustments ? [amounts('adjustment')] : []),
    amounts('closing'),
  ];
  const tools = (
    <>
      {isClear && <Badge tone="good">{t('suspense.none')}</Badge>}
      <a href={entries()}>{t('entries.all')}</a>
    </>
  );
  return (
    <Card title={t('money.balances')} hint={t('money.signs')} tools={tools}>
      {suspense && (
        <p class="notice bad">
          <strong>{t('suspense', { amount: money(suspense.balance, book.currency) })}.</strong> {t('suspense.hint')}
        </p>
      )}
      {data.length > 0 ? (
        <div class="accounts">
          <Table rows={data} keyOf={({ account }) => account} columns={columns} folds />
        </div>
      ) : (
        <p class="empty">{t('balance.none')}</p>
      )}
      {hasAdjustments && <p class="muted">{t('balance.adjustment.hint')}</p>}
      {unmapped.length > 0 && (
        <p class="notice warn">
          {t('unmapped', { count: unmapped.length })} <code>{unmapped.join(', ')}</code>
        </p>
      )}
    </Card>
  );
}

function isZero(amount = '0'): boolean {
  return new Big(amount).eq(0);
}
