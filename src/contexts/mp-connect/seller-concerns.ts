import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Attention, type Concern, MAX_LISTED, withRest } from '../../platform/telemetry/attention.js';

type Row = { app: string; sellerId: string; alias: string | null; total: number };

const LAPSED = `
  SELECT app, id AS "sellerId", count(*) OVER ()::int AS total,
    (SELECT min(alias) FROM recibo.seller_aliases WHERE seller_id = s.id AND app = s.app) AS alias
  FROM recibo.sellers s WHERE status = 'reauthorization_required' ORDER BY updated_at DESC, position LIMIT ${MAX_LISTED}`;

/** Shows the operator the sellers who must authorize the application again. */
@Injectable()
export class SellerConcerns {
  constructor(attention: Attention, database: Database) {
    attention.add(async () => {
      const rows = await database.query<Row>(LAPSED);
      return withRest(rows.map(toConcern), rows[0]?.total ?? 0);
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
