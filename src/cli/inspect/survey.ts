import type { INestApplicationContext } from '@nestjs/common';
import { isHeld, PAYMENT, type Payment } from '../../contexts/payments/index.js';
import { Database } from '../../platform/database/database.js';
import { type AnomalyItem, kindOfTopic, TopicRegistry } from '../../sync/index.js';
import { term } from './fit/assumption.js';
import { PaymentFit } from './fit/payment-fit.js';
import { hasUnknownStatus } from './fit/reading-fit.js';
import { eachStored, readAnomalies } from './stored.js';

/** What one pass over the stored resources finds. */
export interface Survey {
  fit: PaymentFit;
  anomalies: AnomalyItem[];
  /** How many resources have no anomaly. */
  accepted: number;
  /** How many sales are tests in a live account, or the reverse. */
  otherMode: number;
  heldSales: Payment[];
  /** By id, the sales whose operation type is not `regular_payment`. */
  operationTypes: Map<string, string>;
}

export async function survey(
  recibo: INestApplicationContext,
  book: { sellerId: string; mode: string },
): Promise<Survey> {
  const [database, anomalies] = [recibo.get(Database), await readAnomalies(recibo)];
  const odd = new Map(anomalies.map((anomaly) => [`${anomaly.resource.kind}/${anomaly.resource.id}`, anomaly]));
  const found: Survey = {
    fit: new PaymentFit(book.sellerId),
    anomalies,
    accepted: 0,
    otherMode: 0,
    heldSales: [],
    operationTypes: new Map(),
  };

  for await (const { state: payment, mode } of eachStored<Payment>(database, PAYMENT.kind)) {
    if (!odd.delete(`${PAYMENT.kind}/${payment.id}`)) found.accepted += 1;
    found.fit.add(payment);
    if (!payment.isSale) continue;
    if (mode !== book.mode) found.otherMode += 1;
    else if (isHeld(payment)) found.heldSales.push(payment);
    if ((payment.operationType ?? 'regular_payment') !== 'regular_payment')
      found.operationTypes.set(payment.id, payment.operationType!);
  }
  // A payment that contradicts itself is not stored, and an unknown status detail can be the cause.
  for (const { resource, state } of odd.values())
    if (resource.kind === PAYMENT.kind) found.fit.addStatuses(state as Payment);

  const kinds = new Set(recibo.get(TopicRegistry).all().map(kindOfTopic));
  for (const kind of [...kinds].filter((one) => one !== PAYMENT.kind)) {
    for await (const { state } of eachStored<{ id: string; status?: string }>(database, kind)) {
      const anomaly = odd.get(`${kind}/${state.id}`);
      if (!anomaly) found.accepted += 1;
      found.fit.statuses.check(
        state.id,
        anomaly && hasUnknownStatus(anomaly) ? term(`${kind}/${state.status}`) : undefined,
      );
    }
  }
  return found;
}
