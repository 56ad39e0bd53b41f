import { type INestApplicationContext, ServiceUnavailableException } from '@nestjs/common';
import type { Database } from '../../../platform/database/database.js';
import { groupBy } from '../../../platform/values/group-by.js';
import { isZero, sum } from '../../../platform/values/money.js';
import { type Book, FIGURES, type Figures, readBalances, readReport } from '../../../projections/ledger/index.js';
import { ReleaseForecast } from '../../../statements/index.js';
import type { Report, Total } from '../report.js';

type Books = Omit<Book, 'currency'>;

/** The ledger's report of the period, by month. A month in which nothing happened has no row. */
export async function readTotals(
  database: Database,
  books: Books,
  period: Pick<Report, 'from' | 'to'>,
): Promise<Total[]> {
  const totals: Total[] = [];
  for (const currency of await currenciesOf(database, books)) {
    const { days } = await readReport(database, { ...books, currency, ...period }, {});
    for (const [month, ofMonth] of groupBy(days, ({ day }) => day.slice(0, 7))) {
      const figures = FIGURES.map((figure) => [figure, sum(ofMonth.map((day) => day[figure]))]);
      totals.push({ month, currency, ...(Object.fromEntries(figures) as Figures) });
    }
  }
  return totals.filter((total) => FIGURES.some((figure) => !isZero(total[figure])));
}

async function currenciesOf(database: Database, books: Books): Promise<Set<string>> {
  return new Set((await readBalances(database, books)).map(({ currency }) => currency));
}

export async function readReleases(recibo: INestApplicationContext, books: Books): Promise<Report['releases']> {
  for (;;) {
    try {
      const releases = await recibo.get(ReleaseForecast).read(books);
      return releases.map(({ day, currency, amount }) => ({ day, currency, amount }));
    } catch (error) {
      // Each read computes the forecast for a few seconds, and fails if that was not enough.
      if (!(error instanceof ServiceUnavailableException)) throw error;
    }
  }
}
