import { Injectable } from '@nestjs/common';
import { businessTimeAt } from '../../platform/database/database-time.js';
import { Database } from '../../platform/database/database.js';
import { Attention, type Concern, MAX_LISTED, withRest } from '../../platform/telemetry/attention.js';
import { clockOffsetMs } from '../../platform/values/clock.js';

type Row = {
  app: string;
  sellerId: string;
  alias: string | null;
  borrowed: boolean;
  hasLapsed: boolean;
  expiresAt: Date;
  total: number;
};

const sellersWhere = (condition: string): string => `
  SELECT app, id AS "sellerId", borrowed, status <> 'connected' AS "hasLapsed", expires_at AS "expiresAt", count(*) OVER ()::int AS total,
    (SELECT min(alias) FROM recibo.seller_aliases WHERE seller_id = s.id AND app = s.app) AS alias
  FROM recibo.sellers s WHERE ${condition} ORDER BY updated_at DESC, position LIMIT ${MAX_LISTED}`;

const LAPSED = sellersWhere(`status = 'reauthorization_required' AND NOT borrowed`);
const EXPIRING = sellersWhere(
  `borrowed AND (status = 'reauthorization_required' OR (status = 'connected' AND expires_at < ${businessTimeAt('$1')} + interval '7 days'))`,
);

/** Shows the operator the sellers whose tokens Recibo cannot renew. */
@Injectable()
export class SellerConcerns {
  constructor(attention: Attention, database: Database) {
    attention.add(async () => {
      const rows = await database.query<Row>(LAPSED);
      return withRest(rows.map(toConcern), rows[0]?.total ?? 0);
    });
    attention.add(async () => {
      const rows = await database.query<Row>(EXPIRING, [clockOffsetMs()]);
      return withRest(rows.map(ofBorrowed), rows[0]?.total ?? 0);
    });
  }
}

function toConcern({ app, sellerId, alias }: Row): Concern {
  const message = `The seller ${sellerId} must authorize the application ${app} again. Their payments wait until then.`;
  const details = { app, sellerId, alias };
  return {
    kind: 'seller_must_reconnect',
    severity: 'warning',
    subject: sellerId,
    count: 1,
    message,
    details,
    problem: `seller/${sellerId}`,
  };
}

function ofBorrowed(row: Row): Concern {
  const { sellerId, hasLapsed, expiresAt } = row;
  const state = hasLapsed
    ? 'no longer works, so their payments wait'
    : `is valid only until ${expiresAt.toISOString()}`;
  const message = `The borrowed token of the seller ${sellerId} ${state}. Send the current one to POST sellers.`;
  const concern = toConcern(row);
  const details = { ...concern.details, deadline: expiresAt.toISOString() };
  return { ...concern, kind: 'borrowed_token', severity: hasLapsed ? 'error' : 'warning', message, details };
}
