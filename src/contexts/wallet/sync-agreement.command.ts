import { type EventDraft, isAhead, SyncCommand, TopicHandler, type TopicReading, type Wire } from '../../sync/index.js';
import { AgreementPaymentMethodUpdated } from './agreement.events.js';
import { readAgreement } from './agreement.js';
import { AGREEMENT, byAgreementStatus, hasEnded } from './agreement.rules.js';

class SyncAgreement extends SyncCommand {}

@TopicHandler(SyncAgreement, { name: 'wallet_connect', kind: 'agreement', idPattern: /^[\w-]+$/, read })
export class SyncAgreementHandler {
  async execute({ sync }: SyncAgreement): Promise<void> {
    const answer = await sync.fetch(`/v2/wallet_connect/agreements/${sync.id}`);
    const fetched = readAgreement(answer);
    const change = sync.hints.text('methodChange');
    const announced: EventDraft[] =
      change === null || hasEnded(fetched) ? [] : [{ event: AgreementPaymentMethodUpdated, once: change }];
    const agreement = await sync.record(AGREEMENT, fetched, answer, announced);
    if (!hasEnded(agreement) && isAhead(sync.hints.text('status'), agreement.status, byAgreementStatus))
      sync.lookAgain('soon');
  }
}

/** No state shows a new payment method, so the version, which a retry keeps, is what tells one change from the next. */
function read({ body }: Wire): TopicReading {
  const isMethodChange = body.text('action') === 'payment_method.updated';
  const methodChange = isMethodChange ? (body.integer('version') ?? body.time('date') ?? 'undated') : null;
  return { hints: { status: body.object('data').text('status'), methodChange } };
}
