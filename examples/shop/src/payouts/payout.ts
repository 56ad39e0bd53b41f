import { ReciboEvent, type ResourceState, type ResourceType } from 'recibo';

export interface Payout extends ResourceState {
  readonly status: string;
  readonly amount: string;
  readonly currency: string;
}

export class PayoutSent extends ReciboEvent<{ readonly payout: Payout }> {
  static readonly type = 'payout.sent';
}

export const PAYOUT: ResourceType<Payout> = {
  kind: 'payout',
  events: (payout) => (payout.status === 'sent' ? [{ event: PayoutSent, once: true }] : []),
  stepsBack: (payout, previous) => previous.status === 'sent' && payout.status !== 'sent',
};
