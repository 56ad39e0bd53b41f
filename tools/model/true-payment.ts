// What really happened to a payment, in whole cents. It shares no code with Recibo.

export type Change = keyof typeof CHANGES;

/** Which of an order and its payment names the other. */
export type Link = 'neither' | 'order' | 'payment';

export interface TruePayment {
  id: number;
  link?: Link;
  currency: string;
  /** With the shipping. */
  cents: number;
  shipping: number;
  stage: 'pending' | 'authorized' | 'rejected' | 'cancelled' | PaidStage;
  refunds: readonly { cents: number; at: number }[];
  createdAt: number;
  approvedAt: number | null;
  releasedAt: number | null;
  updatedAt: number;
}

type PaidStage =
  | 'approved'
  | 'refunded'
  | 'mediation'
  | 'mediation_lost'
  | 'mediation_covered'
  | 'chargeback'
  | 'chargeback_won'
  | 'chargeback_lost';

type Transition = (payment: TruePayment, now: number) => Partial<TruePayment>;

const become =
  (stage: TruePayment['stage']): Transition =>
  () => ({ stage });
const approve: Transition = (_payment, now) => ({ stage: 'approved', approvedAt: now });
const refund =
  (stage: PaidStage, share: number): Transition =>
  (payment, now) => {
    const cents = Math.floor((payment.cents - refundedOf(payment)) * share);
    return { stage, refunds: [...payment.refunds, { cents, at: now }] };
  };

/** For each change, the stages in which it can happen. */
const CHANGES = {
  authorize: { pending: become('authorized') },
  approve: { pending: approve, authorized: approve },
  reject: { pending: become('rejected') },
  cancel: { pending: become('cancelled') },
  release: { approved: (({ releasedAt }, now) => ({ releasedAt: releasedAt ?? now })) as Transition },
  refund_part: { approved: refund('approved', 1 / 4) },
  refund: { approved: refund('refunded', 1) },
  mediate: { approved: become('mediation') },
  charge_back: { approved: become('chargeback') },
  win: { mediation: become('approved'), chargeback: become('chargeback_won') },
  lose: { mediation: refund('mediation_lost', 1), chargeback: become('chargeback_lost') },
  cover: { mediation: refund('mediation_covered', 1) },
};

/** Returns nothing when the change cannot happen now. */
export function changed(payment: TruePayment, change: Change, now: number): TruePayment | undefined {
  const transitions: Partial<Record<string, Transition>> = CHANGES[change];
  const transition = transitions[payment.stage];
  return transition && { ...payment, ...transition(payment, now), updatedAt: now };
}

export function refundedOf({ refunds }: TruePayment): number {
  return refunds.reduce((total, { cents }) => total + cents, 0);
}

/** Mercado Pago takes 5%, and returns the share of it that is refunded. */
export function feeOf(payment: TruePayment): { charged: number; returned: number } {
  const charged = Math.floor(payment.cents / 20);
  return { charged, returned: Math.floor((charged * refundedOf(payment)) / payment.cents) };
}

/** What the buyer has paid and has not got back. */
export function buyerPaid(payment: TruePayment): number {
  return payment.approvedAt === null || payment.stage === 'chargeback_lost' ? 0 : payment.cents - refundedOf(payment);
}

/** By account, without those at zero. The asset is worked out by itself, not as what balances the others. */
export function trueBalances(payment: TruePayment): [account: string, cents: number][] {
  if (payment.approvedAt === null) return [];
  const { cents, shipping, stage, releasedAt } = payment;
  const { charged, returned } = feeOf(payment);
  const isCovered = stage === 'mediation_covered';
  const place = ['mediation', 'chargeback'].includes(stage) ? 'held' : releasedAt === null ? 'pending' : 'released';
  const balances: [string, number][] = [
    [`assets:${place}`, isCovered ? cents - charged : buyerPaid(payment) - charged + returned],
    ['income:sales', shipping - cents],
    ['income:shipping', -shipping],
    ['income:refunds', refundedOf(payment)],
    ['income:coverage', isCovered ? returned - cents : 0],
    ['expenses:fee:mercadopago_fee', charged - returned],
    ['expenses:chargebacks', stage === 'chargeback_lost' ? cents - refundedOf(payment) : 0],
  ];
  return balances.filter(([, balance]) => balance !== 0);
}
