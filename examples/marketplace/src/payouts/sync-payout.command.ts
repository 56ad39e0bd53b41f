import { SyncCommand, TopicHandler, type TopicSearch } from 'recibo';
import { PAYOUT, readPayout } from './payout.js';

export class SyncPayout extends SyncCommand {}

const search: TopicSearch = {
  path: '/v1/payouts/search',
  list: 'results',
  updatedField: 'date_last_updated',
  filters: [{ field: 'date_last_updated', query: ({ begin }) => ({ since: new Date(begin).toISOString() }) }],
};

// The topic and its paths are made up, to stand for whatever Mercado Pago adds next.
@TopicHandler(SyncPayout, { name: 'payout', idPattern: /^\d{1,20}$/, search })
export class SyncPayoutHandler {
  async execute({ sync }: SyncPayout): Promise<void> {
    const response = await sync.fetch(`/v1/payouts/${sync.id}`);
    await sync.record(PAYOUT, readPayout(response), response);
  }
}
