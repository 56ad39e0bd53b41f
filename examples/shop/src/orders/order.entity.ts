import { Column, Entity, PrimaryColumn } from 'typeorm';

export type OrderStatus = 'awaiting_payment' | 'shipping' | 'stopped';

@Entity('orders')
export class Order {
  /** Goes to Mercado Pago's checkout as the `external_reference`. */
  @PrimaryColumn('text') reference!: string;
  @Column('text') product!: string;
  /** In BRL, as a decimal string. */
  @Column('numeric') total!: string;
  @Column('text') status!: OrderStatus;
}
