// A shop's Nest application on the given built checkout. Its settings are in the environment.
import { Release } from '../release/release.js';

const release = new Release(process.argv[2]);
const { NestFactory } = await release.import('@nestjs/core');
const { DurableHandler, ReceivablePaid, ReciboModule } = await release.import('recibo');

class ShipOrder {
  async handle({ resource }, { manager }) {
    await manager.query('INSERT INTO shipments VALUES ($1)', [resource.id]);
  }
}
DurableHandler('ship-order', ReceivablePaid)(ShipOrder);

const root = { module: class Shop {}, imports: [ReciboModule.forRoot()], providers: [ShipOrder] };
const app = await NestFactory.create(root, { logger: ['warn', 'error'] });
await app.enableShutdownHooks().listen(0, '127.0.0.1');
process.on('disconnect', () => process.exit(1));
process.send(await app.getUrl());
