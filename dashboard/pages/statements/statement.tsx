import { useEffect, useRef } from 'preact/hooks';
import type { Line, StatementInFull } from '../../api/shapes.js';
import { refresh, useAnswer } from '../../api/use-answer.js';
import { useLocale } from '../../i18n/use-locale.js';
import { go, href, type Route } from '../../shell/route.js';
import { Action } from '../../ui/action.js';
import { bookOf, nameOfBook } from '../../ui/books.js';
import { Downloads } from '../../ui/downloads.js';
import { Card, Heading } from '../../ui/layout.js';
import { Loaded } from '../../ui/loaded.js';
import { List } from '../../ui/table.js';
import { titleOfAccount, UNKNOWN } from './accounts.js';
import { Bridge } from './bridge.js';
import { Discrepancies } from './discrepancies.js';
import { keyOfLine, lineColumns } from './lines.js';
import { ZoneNote } from './zone-note.js';

const CHECK_MS = 2000;

export function StatementPage(route: Route) {
  const path = `statements/${encodeURIComponent(route.query.id ?? '')}`;
  return (
    <Loaded answer={useAnswer<StatementInFull>(path)}>
      {(statement) => <Details statement={statement} path={path} route={route} />}
    </Loaded>
  );
}

function Details({ statement, path, route }: { statement: StatementInFull; path: string; route: Route }) {
  const locale = useLocale();
  const { t, word, days } = locale;
  const { format, from, to, currency, checking, withdrawnAt } = statement;
  const { account } = route.query;
  const lines = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const timer = checking > 0 ? setTimeout(refresh, CHECK_MS) : undefined;
    return () => clearTimeout(timer);
  }, [statement, checking]);
  // The discrepancies may have been read just before the last check ended.
  useEffect(() => {
    if (checking === 0) refresh();
  }, [checking]);

  const open = (chosen: string | undefined): void => {
    go(route.page, { ...route.query, account: chosen });
    lines.current?.focus({ preventScroll: true });
    lines.current?.scrollIntoView();
  };
  const period = days(from, to);
  const book = nameOfBook(statement, locale);
  return (
    <>
      <Heading kicker={`${word('format', format) ?? format} · ${book}`} title={period}>
        {!withdrawnAt && (
          <Action
            label={t('statement.withdraw')}
            method="DELETE"
            route={path}
            question={t('statement.withdraw.confirm', { period, book })}
            done={t('statement.withdraw.done')}
          />
        )}
      </Heading>
      <ZoneNote currencies={[currency]} />
      {withdrawnAt && (
        <p class="notice warn">{t('statement.withdrawnAt', { time: locale.time(withdrawnAt, currency) })}</p>
      )}
      <Card title={t('bridge')} hint={t('bridge.hint')}>
        <Bridge statement={statement} opened={account} onOpen={open} />
      </Card>
      {!withdrawnAt && <Discrepancies route={route} book={bookOf(statement)} checking={checking} />}
      <div ref={lines} tabIndex={-1} class="opened">
        <Card
          title={account ? t('lines.of', { account: titleOfAccount(account, locale) }) : t('lines')}
          tools={
            <>
              {account && <button onClick={() => open(undefined)}>{t('lines.all')}</button>}
              {account === UNKNOWN && !withdrawnAt && (
                <a href={href('labels', bookOf(statement))}>{t('labels.open')}</a>
              )}
              <Downloads label={t('download.lines')} route={`${path}/export`} query={{ account }} />
            </>
          }
        >
          <List
            route={`${path}/lines`}
            query={{ account, limit: 25 }}
            columns={[
              { title: t('field.row'), cell: ({ row }) => <span class="muted amount">{row}</span> },
              ...lineColumns<Line>(locale, () => ({ currency, withdrawn: withdrawnAt !== null })),
            ]}
            keyOf={keyOfLine}
            empty={t('lines.none')}
          />
        </Card>
      </div>
    </>
  );
}
