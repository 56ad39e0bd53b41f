import { PaymentApproved, Projection, type Projector, type ReciboEvent, type Transaction } from 'recibo';

const COUNT = 'INSERT INTO sales VALUES ($1, 1) ON CONFLICT (seller_id) DO UPDATE SET count = sales.count + 1';

@Projection('sales')
export class Sales implements Projector {
  async project(events: readonly ReciboEvent[], tx: Transaction): Promise<void> {
    for (const event of events) {
      if (event instanceof PaymentApproved && event.mode === 'live') await tx.query(COUNT, [event.sellerId]);
    }
  }

  async reset(tx: Transaction): Promise<void> {
    await tx.query('DELETE FROM sales');
  }
}
