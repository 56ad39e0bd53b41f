import type { EventDraft, ResourceType } from '../../sync/index.js';
import { ClaimClosed, ClaimOpened, ClaimUpdated } from './claim.events.js';
import { type Claim, readClaim } from './claim.js';

const CLOSED = ['closed', 'cancelled', 'canceled'];
const STAGES: (string | null)[] = ['claim', 'dispute', 'recontact'];

export const CLAIM: ResourceType<Claim> = {
  kind: 'claim',
  events(claim, previous) {
    const drafts: EventDraft[] = previous ? [] : [{ event: ClaimOpened, at: claim.createdAt }];
    const wasClosed = previous !== undefined && isClosed(previous);
    if (isClosed(claim) !== wasClosed) drafts.push({ event: wasClosed ? ClaimOpened : ClaimClosed });
    return drafts;
  },
  updated: ClaimUpdated,
  checks: {
    facts: ['resource', 'resource_id', 'last_updated'],
    read: readClaim,
    statuses: { open: ['opened'], settled: CLOSED },
  },
  stepsBack(claim, previous) {
    if (isClosed(claim) !== isClosed(previous)) return isClosed(previous);
    return STAGES.includes(claim.stage) && STAGES.indexOf(claim.stage) < STAGES.indexOf(previous.stage);
  },
};

export function isClosed(claim: Claim): boolean {
  return CLOSED.includes(claim.status.toLowerCase());
}
