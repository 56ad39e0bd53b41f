import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { Shipment } from '../checks/evidence.js';

/** A forwarding target outside the database, so no restore undoes what it ships. It drops repeated event ids. */
export class Warehouse {
  readonly shipments: Shipment[] = [];
  /** Every request, the dropped ones too. */
  readonly requests: Shipment[] = [];
  fault: 'fails' | 'hangs' | undefined;
  private readonly eventIds = new Set<unknown>();
  private readonly server = createServer((request, response) => {
    if (this.fault === 'hangs') return;
    if (this.fault === 'fails') return void response.writeHead(500).end();
    this.receive(request).then(
      () => response.end(),
      () => response.destroy(),
    );
  });

  static async start(): Promise<Warehouse> {
    const warehouse = new Warehouse();
    await once(warehouse.server.listen(0, '127.0.0.1'), 'listening');
    return warehouse;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  countShipped(references: readonly string[]): number {
    return this.shipments.filter(({ reference }) => references.includes(reference)).length;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  private async receive(request: IncomingMessage): Promise<void> {
    const { sellerId, resource } = (await json(request)) as { sellerId: string; resource: { id: string } };
    const shipment = { sellerId, reference: resource.id, at: Date.now() };
    this.requests.push(shipment);
    if (!this.eventIds.has(request.headers['webhook-id'])) this.shipments.push(shipment);
    this.eventIds.add(request.headers['webhook-id']);
  }
}
