import 'reflect-metadata';
import {
  Projection,
  ReciboEvent,
  ReciboResources,
  type ResourceState,
  type ResourceType,
  SyncCommand,
  TopicHandler,
} from '../../src/index.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

declare module '../../src/index.js' {
  interface ResourceKinds {
    shipment: ResourceState;
  }
}

class ShipmentSeen extends ReciboEvent {
  static readonly type = 'shipment.seen';
}

const SHIPMENT: ResourceType<ResourceState> = { kind: 'shipment', events: () => [{ event: ShipmentSeen, once: true }] };

class SyncShipment extends SyncCommand {}

const search = {
  path: '/shipments/search',
  list: 'results',
  updatedField: 'updated',
  filters: [{ field: 'updated', query: () => ({}) }],
};

@TopicHandler(SyncShipment, { name: 'shipments', idPattern: /^\d+$/, search })
class SyncShipmentHandler {
  async execute({ sync }: SyncShipment) {
    const response = await sync.fetch(`/shipments/${sync.id}`);
    await sync.record(SHIPMENT, { id: sync.id, updatedAt: response.time('updated') }, response);
  }
}

const projected: string[] = [];

@Projection('shipments')
class Shipments {
  async project(events: readonly ReciboEvent[]) {
    projected.push(...events.filter((event) => event instanceof ShipmentSeen).map(({ resource }) => resource.id));
  }
}

let recibo: TestRecibo;
beforeAll(async () => (recibo = await TestRecibo.start({ providers: [SyncShipmentHandler, Shipments] })));
afterAll(() => recibo.stop());

const resources = () => recibo.service.app.get(ReciboResources);

function publish(id: string) {
  const shipment = { id, updated: new Date().toISOString() };
  recibo.simulator.put(`/shipments/${id}`, shipment);
  recibo.simulator.put('/shipments/search', { results: [shipment], paging: { total: 1 } });
}

test("a kind that differs from its topic's name is refreshed and read, and a named projection knows its event's class", async () => {
  expect(await resources().get('shipment', '1')).toBeUndefined();
  publish('1');
  expect(await resources().refresh('shipment', '1')).toMatchObject({ id: '1' });
  await until(() => projected.includes('1'));
});

test.each([
  ['2', 'sweeps', {}],
  ['3', 'backfills', { from: new Date(Date.now() - 60_000), to: new Date(Date.now() + 600_000) }],
])('the shipment %s is found by %s', async (id, route, body) => {
  publish(id);
  await recibo.admin(route, { method: 'POST', body });
  await recibo.settle();
  expect(await resources().get('shipment', id)).toMatchObject({ id });
});
