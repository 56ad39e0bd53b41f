import type { Fields } from '../../platform/values/fields.js';
import { DAY } from '../../platform/values/time.js';
import { isCancelled, type Sync, SyncCommand, TopicHandler } from '../../sync/index.js';
import { SUBSCRIPTION_OF_INVOICE, SUBSCRIPTION_OF_PAYMENT, SUBSCRIPTION_SEARCH } from './finding-subscriptions.js';
import { HEX_ID, readVersion, refetchIfBehind, RETIRED_ID } from './notifications.js';
import { readSubscription } from './subscription.js';
import { SUBSCRIPTION } from './subscription.rules.js';

class SyncSubscription extends SyncCommand {}

@TopicHandler(SyncSubscription, {
  name: 'preapproval',
  aliases: ['subscription_preapproval'],
  kind: 'subscription',
  idPattern: HEX_ID,
  read: readVersion,
  parentKind: 'plan',
  follows: [SUBSCRIPTION_OF_PAYMENT, SUBSCRIPTION_OF_INVOICE],
  search: SUBSCRIPTION_SEARCH,
})
export class SyncSubscriptionHandler {
  async execute({ sync }: SyncSubscription): Promise<void> {
    await recordSubscription(sync, await sync.fetch(`/preapproval/${sync.id}`));
  }
}

class SyncRetiredSubscription extends SyncCommand {}

@TopicHandler(SyncRetiredSubscription, { name: 'subscription', idPattern: RETIRED_ID, isRetired: true })
export class SyncRetiredSubscriptionHandler {
  async execute({ sync }: SyncRetiredSubscription): Promise<void> {
    await recordSubscription(sync, await sync.fetch(`/v1/subscriptions/${sync.id}`));
  }
}

async function recordSubscription(sync: Sync, response: Fields): Promise<void> {
  refetchIfBehind(sync, response);
  const subscription = await sync.record(SUBSCRIPTION, readSubscription(response), response);
  // No notification comes for a new amount, or for the cancellation that follows a rejected first charge.
  if (subscription.status === 'authorized' || subscription.status === 'paused') sync.lookAgain('later');
  else if (!isCancelled(subscription)) sync.lookAgain('later', 30 * DAY);
}
