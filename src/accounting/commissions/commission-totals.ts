import { Get, Injectable } from '@nestjs/common';
import { HeavyDatabase } from '../../platform/database/pools.js';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsMonth, Optional } from '../../platform/http/input.js';
import { timeZoneOf } from '../../platform/values/countries.js';
import { daysOfMonth, findBooks, OneBookQuery } from '../../projections/ledger/index.js';
import { COMMISSIONS, KEY_PREFIX } from './commission.js';

/** What the platform earned from one seller in one month. */
export interface CommissionTotal {
  /** The connected seller who paid it. */
  readonly sellerId: string;
  /** `YYYY-MM`, in the platform's time zone. */
  readonly month: string;
  readonly mode: string;
  readonly currency: string;
  /** The commissions, less those that went back in this month. */
  readonly amount: string;
}

export class CommissionsQuery extends OneBookQuery {
  @Optional() @IsMonth() month?: string;
}

const TOTALS = `
  SELECT split_part(key, '/', 2) AS "sellerId", to_char(occurred_at AT TIME ZONE $3, 'YYYY-MM') AS month, mode, currency,
    (-sum(amount))::text AS amount
  FROM recibo.ledger_postings
  WHERE (seller_id, mode, currency, account) = ($7, $1, $2, '${COMMISSIONS}') AND starts_with(key, $4)
    AND occurred_at >= $5::date::timestamp AT TIME ZONE $3 AND occurred_at < ($6::date + 1)::timestamp AT TIME ZONE $3
  GROUP BY 1, 2, 3, 4 ORDER BY 2, 1`;

@Injectable()
export class CommissionTotals {
  constructor(private readonly database: HeavyDatabase) {}

  async read({ sellerId, month, ...filter }: CommissionsQuery): Promise<{ data: CommissionTotal[] }> {
    const { from, to } = month === undefined ? { from: '-infinity', to: 'infinity' } : daysOfMonth(month);
    const prefix = KEY_PREFIX + (sellerId === undefined ? '' : `${sellerId}/`);
    const data: CommissionTotal[] = [];
    for (const { sellerId: platform, mode, currency } of await findBooks(this.database, filter, COMMISSIONS)) {
      const parameters = [mode, currency, timeZoneOf(currency), prefix, from, to, platform];
      data.push(...(await this.database.query<CommissionTotal>(TOTALS, parameters)));
    }
    return { data };
  }
}

@AdminController('ledger/commissions')
export class CommissionsController {
  constructor(private readonly totals: CommissionTotals) {}

  /** Returns the platform's commissions, by the seller who paid them and by month. Not paginated. */
  @Get()
  list(@Input('query', CommissionsQuery) query: CommissionsQuery): Promise<{ data: CommissionTotal[] }> {
    return this.totals.read(query);
  }
}
