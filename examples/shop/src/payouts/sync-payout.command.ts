import { SyncCommand, TopicHandler } from 'recibo';
import { PAYOUT, type Payout } from './payout.js';

export class SyncPayout extends SyncCommand {}

// The topic and its path are made up, to stand for whatever Mercado Pago adds next.
@TopicHandler(SyncPayout, { name: 'payout', idPattern: /^\d{1,20}$/ })
export class SyncPayoutHandler {
  async execute({ sync }: SyncPayout): Promise<void> {
    const answer = await sync.fetch(`/v1/payouts/${sync.id}`);
    const payout: Payout = {
      id: sync.id,
      updatedAt: answer.time('date_last_updated'),
      status: answer.requiredText('status'),
      amount: answer.requiredAmount('amount'),
      currency: answer.requiredText('currency_id'),
    };
    await sync.record(PAYOUT, payout, answer);
  }
}
