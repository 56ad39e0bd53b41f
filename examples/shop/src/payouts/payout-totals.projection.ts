import { Projection, type Projector, type ReciboEvent, type Transaction } from 'recibo';
import { PayoutSent } from './payout.js';

const ADD = `
  INSERT INTO payout_totals VALUES ($1, $2)
  ON CONFLICT (currency) DO UPDATE SET total = payout_totals.total + excluded.total`;

@Projection()
export class PayoutTotals implements Projector {
  async project(events: readonly ReciboEvent[], tx: Transaction): Promise<void> {
    for (const event of events) {
      if (!(event instanceof PayoutSent) || event.mode !== 'live') continue;
      await tx.query(ADD, [event.data.payout.currency, event.data.payout.amount]);
    }
  }
}
