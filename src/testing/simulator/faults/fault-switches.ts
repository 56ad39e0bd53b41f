const FAULTS = [
  'responseLost',
  'resourceLocked',
  'idempotencyValidationFailed',
  'emptyRepeatedRefund',
  'pixRefundInContingency',
  'insufficientBalance',
  'refundTooOld',
  'tooManyRefunds',
  'amountNotRefundable',
  'partialRefundUnsupported',
  'orderRefundUnprocessable',
  'orderPostProcessing',
  'orderMovementsPending',
  'orderRefundProcessing',
  'refundedOrderStaysProcessed',
  'cancelCommunicationError',
  'orderOutlivesDeadline',
  'noOrderNotifications',
  'orderPaymentNotifications',
  'numericReferenceId',
  'paymentPointsAtOrder',
] as const;

/** A behaviour that Mercado Pago shows only sometimes. src/testing/simulator/README.md describes each one. */
export type Fault = (typeof FAULTS)[number];

/**
 * Turns Mercado Pago's occasional behaviours on and off. All are off at first.
 *
 * @example
 * simulator.faults.enable('orderPostProcessing', { times: 2 });
 */
export class FaultSwitches {
  private readonly left = new Map<Fault, number>();

  /** The fault occurs at every opportunity, or only at the next `times`. */
  enable(fault: Fault, { times = Infinity }: { times?: number } = {}): this {
    if (!FAULTS.includes(fault)) throw new RangeError(`There is no fault ${fault}. Use one of ${FAULTS.join(', ')}`);
    if (times < 1 || Math.floor(times) !== times) throw new RangeError('times must be an integer above zero');
    this.left.set(fault, times);
    return this;
  }

  /** Turns one fault off, or all of them. */
  disable(fault?: Fault): this {
    if (fault === undefined) this.left.clear();
    else this.left.delete(fault);
    return this;
  }

  /** @internal Each call that returns true uses up one of the fault's `times`, so ask only when it can occur. */
  occurs(fault: Fault): boolean {
    const left = this.left.get(fault) ?? 0;
    if (left > 0) this.left.set(fault, left - 1);
    return left > 0;
  }
}
