import type { Fields } from '../../platform/values/fields.js';
import { type Sync, SyncCommand, TopicHandler } from '../../sync/index.js';
import { PLAN_OF_SUBSCRIPTION, PLAN_SEARCH } from './finding-subscriptions.js';
import { HEX_ID, readVersion, refetchIfBehind, RETIRED_ID } from './notifications.js';
import { readPlan } from './plan.js';
import { PLAN } from './plan.rules.js';

class SyncPlan extends SyncCommand {}

@TopicHandler(SyncPlan, {
  name: 'preapproval_plan',
  aliases: ['subscription_preapproval_plan'],
  kind: 'plan',
  idPattern: HEX_ID,
  read: readVersion,
  follows: [PLAN_OF_SUBSCRIPTION],
  search: PLAN_SEARCH,
})
export class SyncPlanHandler {
  async execute({ sync }: SyncPlan): Promise<void> {
    await recordPlan(sync, await sync.fetch(`/preapproval_plan/${sync.id}`));
  }
}

class SyncRetiredPlan extends SyncCommand {}

@TopicHandler(SyncRetiredPlan, { name: 'plan', idPattern: RETIRED_ID, isRetired: true })
export class SyncRetiredPlanHandler {
  async execute({ sync }: SyncRetiredPlan): Promise<void> {
    await recordPlan(sync, await sync.fetch(`/v1/plans/${sync.id}`));
  }
}

async function recordPlan(sync: Sync, response: Fields): Promise<void> {
  refetchIfBehind(sync, response);
  await sync.record(PLAN, readPlan(response), response);
}
