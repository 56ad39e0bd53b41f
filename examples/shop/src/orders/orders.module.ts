import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Checkout } from './checkout.js';
import { Order } from './order.entity.js';
import { OrdersController } from './orders.controller.js';
import { PagesController } from './pages.controller.js';
import { RefundExcess } from './refund-excess.handler.js';
import { ShipOrder } from './ship-order.handler.js';

@Module({
  imports: [TypeOrmModule.forFeature([Order])],
  controllers: [OrdersController, PagesController],
  providers: [Checkout, ShipOrder, RefundExcess],
})
export class OrdersModule {}
