import { ChargebacksModule } from './chargebacks/index.js';
import { ClaimsModule } from './claims/index.js';
import { DeliveryModule } from './delivery/index.js';
import { MpConnectModule } from './mp-connect/index.js';
import { OrdersModule } from './orders/index.js';
import { PaymentsModule } from './payments/index.js';
import { PointModule } from './point/index.js';
import { SubscriptionsModule } from './subscriptions/index.js';
import { WalletModule } from './wallet/index.js';

export const CONTEXT_MODULES = [
  ChargebacksModule,
  ClaimsModule,
  DeliveryModule,
  OrdersModule,
  PaymentsModule,
  PointModule,
  SubscriptionsModule,
  WalletModule,
  MpConnectModule,
];
