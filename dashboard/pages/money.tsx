import Big from 'big.js';
import { withQuery } from '../api/client.js';
import { useInstallation } from '../api/session.js';
import type { Balance, Book, DayTotal } from '../api/shapes.js';
import { useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import { go, type Route } from '../shell/route.js';
import { Badge } from '../ui/badge.js';
import { Chart } from '../ui/chart.js';
import { Select } from '../ui/form.js';
import { Card, Heading, Tile } from '../ui/layout.js';
import { Loaded } from '../ui/loaded.js';
import { midnight, spread, startsOf } from '../ui/period.js';
import { Table } from '../ui/table.js';

const PERIODS = ['week', 'month'] as const;

const MEASURES = [
  { key: 'money.sales', colour: 'main', accounts: /^income:sales$/, sign: -1 },
  { key: 'money.fees', colour: 'second', accounts: /^expenses:fee:/, sign: 1 },
  { key: 'money.refunds', colour: 'alarm', accounts: /^income:refunds$/, sign: 1 },
] as const;

const keyOf = ({ sellerId, mode, currency }: Partial<Book>): string => [sellerId, mode, currency].join(' ');

/** One book at a time, since sellers, currencies and modes are never added together. */
export function Money({ query }: Route) {
  const { t } = useLocale();
  const installation = useInstallation();
  const answer = useAnswer<{ data: Balance[] }>('ledger/balances');
  const balances = answer.value?.data ?? [];
  const books = new Map(
    balances.map(({ sellerId, mode, currency }) => [keyOf({ sellerId, mode, currency }), { sellerId, mode, currency }]),
  );
  const all = [...books.values()];
  const book = books.get(keyOf(query)) ?? all.find(({ mode }) => mode === installation.mode) ?? all[0];
  const period = PERIODS.find((one) => one === query.period) ?? 'month';
  const nameOf = ({ sellerId, mode, currency }: Book): string =>
    `${currency} · ${sellerId} · ${t(mode === 'test' ? 'mode.test' : 'mode.live')}`;
  return (
    <>
      <Heading title={t('money')}>
        {book && (
          <>
            <Select
              label={t('money.book')}
              value={keyOf(book)}
              options={all.map((one) => [keyOf(one), nameOf(one)])}
              onChange={(key) => go('money', { ...query, ...books.get(key) })}
            />
            <Select
              label={t('period')}
              value={period}
              options={PERIODS.map((one) => [one, t(`period.${one}`)])}
              onChange={(chosen) => go('money', { ...query, period: chosen })}
            />
          </>
        )}
      </Heading>
      <Loaded answer={answer}>
        {() =>
          book ? (
            <>
              <Days book={book} starts={startsOf(period)} />
              <Balances balances={balances.filter((balance) => keyOf(balance) === keyOf(book))} />
            </>
          ) : (
            <p class="card empty">{t('money.none')}</p>
          )
        }
      </Loaded>
    </>
  );
}

function Days({ book, starts }: { book: Book; starts: Date[] }) {
  const { t, money, date } = useLocale();
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const route = withQuery('ledger/days', { ...book, from: starts[0]!.toISOString(), timeZone });
  const sum = (totals: DayTotal[], { accounts, sign }: (typeof MEASURES)[number]): { size: number; text: string } => {
    const total = totals
      .filter(({ account }) => accounts.test(account))
      .reduce((sofar, { amount }) => sofar.plus(new Big(amount).times(sign)), new Big(0));
    return { size: total.toNumber(), text: money(total.toFixed(), book.currency) };
  };
  return (
    <Loaded answer={useAnswer<{ data: DayTotal[] }>(route)}>
      {({ data }) => {
        const days = spread(data, starts, ({ day }) => midnight(day));
        return (
          <>
            <div class="tiles">
              {MEASURES.map((measure) => (
                <Tile label={t(measure.key)} value={sum(days.flat(), measure).text} />
              ))}
            </div>
            <Card title={t('money.byDay')}>
              <Chart
                title={t('money.byDay')}
                labels={starts.map((at) => date(at, { day: 'numeric', month: 'short' }))}
                series={MEASURES.map((measure) => ({
                  name: t(measure.key),
                  colour: measure.colour,
                  points: days.map((totals) => sum(totals, measure)),
                }))}
              />
            </Card>
          </>
        );
      }}
    </Loaded>
  );
}

function Balances({ balances }: { balances: Balance[] }) {
  const { t, money, word } = useLocale();
  const suspense = balances.find(({ account }) => account === 'suspense');
  const allClear = !suspense && <Badge tone="good">{t('suspense.none')}</Badge>;
  const named = ({ account }: Balance) => (
    <>
      {word('account', account.split(':', 2).join(':'))} <code class="muted">{account}</code>
    </>
  );
  return (
    <Card title={t('money.balances')} hint={t('money.balances.hint')} tools={allClear}>
      {suspense && (
        <p class="notice bad">
          <strong>{t('suspense', { amount: money(suspense.balance, suspense.currency) })}.</strong> {t('suspense.hint')}
        </p>
      )}
      <Table
        rows={balances}
        keyOf={({ account }) => account}
        columns={[
          { title: t('field.account'), cell: named },
          { title: t('field.balance'), cell: ({ balance, currency }) => money(balance, currency), isNumeric: true },
        ]}
      />
    </Card>
  );
}
