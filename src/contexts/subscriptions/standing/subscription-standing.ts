/** Whether a subscriber may use the service now. */
export interface SubscriptionStanding {
  readonly active: boolean;
  /** The end of the last paid period, or null if no period is paid. A trial or grace period does not change it. */
  readonly paidUntil: string | null;
  /** The subscription is active when the reason is `paid`, `trial` or `grace`. */
  readonly reason:
    | 'paid'
    | 'trial'
    | 'grace'
    | 'refunded'
    | 'cancelled'
    | 'paused'
    | 'pending'
    | 'expired'
    | 'unpaid'
    | 'unknown_period';
}
