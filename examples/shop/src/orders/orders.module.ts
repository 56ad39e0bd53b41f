import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { Order } from './order.entity.js';
import { OrdersController } from './orders.controller.js';
import { ShipOrder } from './ship-order.handler.js';
import { StopOrder } from './stop-order.handler.js';

@Module({
  imports: [TypeOrmModule.forFeature([Order])],
  controllers: [OrdersController],
  providers: [ShipOrder, StopOrder],
})
export class OrdersModule {}
