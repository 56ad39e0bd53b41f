import { type Fields, ReciboEvent, type ResourceState, type ResourceType } from 'recibo';

export interface Payout extends ResourceState {
  readonly status: string;
  readonly amount: string | null;
}

declare module 'recibo' {
  interface ResourceKinds {
    payout: Payout;
  }
}

export class PayoutSent extends ReciboEvent<{ readonly payout: Payout }> {
  static readonly type = 'payout.sent';
}

export const readPayout = (response: Fields): Payout => ({
  id: response.requiredText('id'),
  updatedAt: response.time('date_last_updated'),
  status: response.requiredText('status'),
  amount: response.amount('amount'),
});

export const PAYOUT: ResourceType<Payout> = {
  kind: 'payout',
  events: (payout) => (payout.status === 'sent' ? [{ event: PayoutSent, once: true }] : []),
  stepsBack: (payout, previous) => previous.status === 'sent' && payout.status !== 'sent',
  checks: { facts: ['amount'], read: readPayout, statuses: { open: ['scheduled'], settled: ['sent'] } },
};
