import { withQuery } from '../../api/client.js';
import type { Book, DiscrepancyInFull, Entry, Line } from '../../api/shapes.js';
import { useAnswer } from '../../api/use-answer.js';
import { useLocale } from '../../i18n/use-locale.js';
import { href, type Route } from '../../shell/route.js';
import { bookOf, nameOfBook } from '../../ui/books.js';
import { Card, Heading, Tile } from '../../ui/layout.js';
import { Loaded } from '../../ui/loaded.js';
import { Table } from '../../ui/table.js';
import { Postings, Time } from '../../ui/values.js';
import { DiscrepancyBadges, SIDES } from './discrepancies.js';
import { EarlierNotes } from './earlier-notes.js';
import { Explanation } from './explanation.js';
import { keyOfLine } from './lines.js';
import { ZoneNote } from './zone-note.js';

export function DiscrepancyPage({ query }: Route) {
  const locale = useLocale();
  const { t, money } = locale;
  const { paymentId = '' } = query;
  const book = bookOf(query as Partial<Book>);
  const path = `discrepancies/${encodeURIComponent(paymentId)}`;
  const answer = useAnswer<DiscrepancyInFull>(withQuery(path, book));
  const currency = answer.value?.currency ?? book.currency;
  return (
    <>
      <Heading kicker={nameOfBook(book, locale)} title={t('discrepancy.title', { paymentId })}>
        <a href={href('timeline', { q: paymentId })}>{t('timeline')}</a>
      </Heading>
      <ZoneNote currencies={currency ? [currency] : []} />
      {answer.error?.status === 404 ? (
        <p class="card empty">{t('discrepancy.gone')}</p>
      ) : (
        <Loaded answer={answer}>
          {(discrepancy) => (
            <>
              <p class="row">
                <DiscrepancyBadges {...discrepancy} /> {t(`discrepancy.${discrepancy.status}.hint`)}
              </p>
              <div class="tiles">
                {SIDES.map((side) => (
                  <Tile label={t(`discrepancy.${side}`)} value={money(discrepancy[side], discrepancy.currency)} />
                ))}
              </div>
              <div class="halves">
                <StatementSide {...discrepancy} />
                <LedgerSide {...discrepancy} />
              </div>
              <Explanation {...discrepancy} route={withQuery(`${path}/explanation`, bookOf(discrepancy))} />
            </>
          )}
        </Loaded>
      )}
      <EarlierNotes route={withQuery(`${path}/earlier-notes`, book)} />
    </>
  );
}

function StatementSide({ lines, currency }: DiscrepancyInFull) {
  const { t, money, day } = useLocale();
  const described = ({ description, statementId, row }: Line) => (
    <>
      {description}
      <p class="muted">
        <a href={href('statement', { id: statementId })}>{t('line.row', { row: String(row) })}</a>
      </p>
    </>
  );
  return (
    <Card title={t('discrepancy.lines')}>
      {lines.length === 0 ? (
        <p class="empty">{t('discrepancy.noLines')}</p>
      ) : (
        <Table
          rows={lines}
          keyOf={keyOfLine}
          columns={[
            { title: t('field.day'), cell: (line) => <time dateTime={line.day}>{day(line.day)}</time> },
            { title: t('field.description'), cell: described },
            { title: t('field.amount'), cell: ({ amount }) => money(amount, currency), isNumeric: true },
          ]}
          folds
        />
      )}
    </Card>
  );
}

function LedgerSide({ paymentId, sellerId, mode, currency }: DiscrepancyInFull) {
  const { t } = useLocale();
  const answer = useAnswer<Entry[]>(withQuery('ledger/entries', { paymentId, sellerId, mode }), { whole: true });
  return (
    <Card title={t('discrepancy.entries')} hint={t('discrepancy.entries.hint')}>
      <Loaded answer={answer}>
        {(all) => {
          // The entries that were made from statements only repeat the other side.
          const entries = all.filter((entry) => entry.currency === currency && !entry.cause.startsWith('statement.'));
          if (entries.length === 0) return <p class="empty">{t('discrepancy.noEntries')}</p>;
          return entries.map((entry) => (
            <div key={entry.id} class="outcome">
              <p class="spread">
                <code>{entry.cause}</code> <Time at={entry.occurredAt} currency={currency} />
              </p>
              <Postings {...entry} marked="assets:released" />
            </div>
          ));
        }}
      </Loaded>
    </Card>
  );
}
