import { resultsOf } from '../../mercadopago/index.js';
import { DAY } from '../../platform/values/time.js';
import { NUMERIC_ID, type Sync, SyncCommand, TopicHandler } from '../../sync/index.js';
import { followPayments, type Payment, syncNamedPayments } from '../payments/index.js';
import { readChargeback } from './chargeback.js';
import { CHARGEBACK } from './chargeback.rules.js';

class SyncChargeback extends SyncCommand {}

@TopicHandler(SyncChargeback, {
  name: 'chargeback',
  aliases: ['topic_chargebacks_wh', 'chargebacks'],
  idPattern: NUMERIC_ID,
  parentKind: 'payment',
  read: ({ body }) => ({ hints: { parentId: body.object('data').text('payment_id') } }),
  follows: [followPayments({ lead: ({ status }) => status === 'charged_back' || null, search })],
})
export class SyncChargebackHandler {
  async execute({ sync }: SyncChargeback): Promise<void> {
    const response = await sync.fetch(`/v1/chargebacks/${sync.id}`, { headers: { 'x-caller-id': sync.sellerId } });
    const chargeback = await sync.record(CHARGEBACK, readChargeback(response), response);
    await syncNamedPayments(sync, chargeback.paymentIds);
    if (chargeback.status === 'open') sync.lookAgain('later', 365 * DAY);
  }
}

async function search(sync: Sync, { id }: Payment): Promise<string[]> {
  const path = '/v1/chargebacks/search';
  const response = await sync.fetch(path, {
    query: { payment_id: id },
    headers: { 'x-caller-id': sync.sellerId },
  });
  // The payment's id is checked again, in case the search ignores that filter.
  const cases = resultsOf(path, response)
    .map(readChargeback)
    .filter(({ paymentIds }) => paymentIds.length === 0 || paymentIds.includes(id));
  if (cases.length === 0) {
    // The case can show later than its payment's status.
    sync.lookAgain('soon');
    sync.lookAgain('later', 30 * DAY);
  }
  return cases.map((found) => found.id);
}
