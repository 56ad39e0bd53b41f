import { type EventDraft, isCancelled, type ResourceType, shrinks, statusOrder } from '../../sync/index.js';
import { AgreementCancelled, AgreementConfirmed } from './agreement.events.js';
import type { Agreement } from './agreement.js';

export const byAgreementStatus = statusOrder('confirmed_by_user', ['cancelled', 'canceled']);

export const AGREEMENT: ResourceType<Agreement> = {
  kind: 'agreement',
  events(agreement, previous) {
    const drafts: EventDraft[] = [];
    // It has no time of confirmation, and today's change must not make an old agreement look new.
    if (isConfirmed(agreement))
      drafts.push({ event: AgreementConfirmed, once: true, at: previous ? null : agreement.createdAt });
    if (hasEnded(agreement)) drafts.push({ event: AgreementCancelled, once: true, at: agreement.cancelledAt });
    return drafts;
  },
  stepsBack: (agreement, previous) =>
    shrinks(
      Number(hasEnded(agreement)) - Number(hasEnded(previous)),
      byAgreementStatus(agreement.status, previous.status),
      Number(isConfirmed(agreement)) - Number(isConfirmed(previous)),
    ),
};

export function hasEnded(agreement: Agreement): boolean {
  return isCancelled(agreement) || agreement.cancelledAt !== null;
}

function isConfirmed({ status }: Agreement): boolean {
  return status === 'confirmed_by_user';
}
