import { SyncCommand, TopicHandler, type TopicReading, type Wire } from '../../sync/index.js';
import { SyncPayment } from '../payments/index.js';
import { CLAIM_SEARCH } from './claim-search.js';
import { readClaim } from './claim.js';
import { CLAIM, isClosed } from './claim.rules.js';

const HALF_A_YEAR_MS = 180 * 86_400_000;

class SyncClaim extends SyncCommand {}

@TopicHandler(SyncClaim, {
  name: 'claim',
  aliases: ['topic_claims_integration_wh'],
  idPattern: /^\d{1,20}$/,
  read,
  search: CLAIM_SEARCH,
})
export class SyncClaimHandler {
  async execute({ sync }: SyncClaim): Promise<void> {
    const response = await sync.fetch(`/post-purchase/v1/claims/${sync.id}`);
    const claim = await sync.record(CLAIM, readClaim(response), response);
    if (claim.paymentId) await sync.enqueue(SyncPayment, claim.paymentId);
    if (!isClosed(claim)) sync.lookAgain('later', HALF_A_YEAR_MS);
  }
}

/** In production the query has the notification's id, not the claim's. */
function read({ body }: Wire): TopicReading {
  const data = body.object('data');
  return { id: data.text('id') ?? data.text('resource')?.split('/').at(-1) };
}
