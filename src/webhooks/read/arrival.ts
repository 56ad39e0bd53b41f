import type { IncomingMessage } from 'node:http';
import { Injectable } from '@nestjs/common';
import { type Application, Settings } from '../../platform/settings/settings.js';
import { TopicRegistry, type Wire } from '../../sync/index.js';
import { type Notice, readNotice, toWire } from './notice.js';
import { RawBodies, type RawBody } from './raw-body.js';

/** A request to the webhook route, read but not yet trusted. */
export interface Arrival {
  receivedAt: number;
  message: IncomingMessage;
  appName: string;
  app: Application | undefined;
  query: string;
  body: RawBody;
  wire: Wire;
  notice: Notice;
}

const ARRIVAL = Symbol('recibo.arrival');

type Message = IncomingMessage & { [ARRIVAL]?: Arrival };

/** Express passes Node's own request. Fastify wraps it. */
export type WebhookRequest = (Message | { raw: Message }) & { params?: { app?: string } };

/** Reads each request once, for the guard and the controller alike. */
@Injectable()
export class Arrivals {
  constructor(
    private readonly settings: Settings,
    private readonly bodies: RawBodies,
    private readonly topics: TopicRegistry,
  ) {}

  of(request: WebhookRequest): Arrival {
    const message = 'raw' in request ? request.raw : request;
    return (message[ARRIVAL] ??= this.read(message, request.params?.app));
  }

  read(message: IncomingMessage, named?: string): Arrival {
    const body = this.bodies.of(message);
    const appName = named || body.appName || this.settings.defaultApplication.name;
    const url = message.url ?? '';
    const query = url.includes('?') ? url.slice(url.indexOf('?') + 1) : '';
    const wire = toWire(query, body.bytes);
    const notice = readNotice(wire, (name) => this.topics.find(name));
    const app = this.settings.applications.get(appName);
    return { receivedAt: Date.now(), message, appName, app, query, body, wire, notice };
  }
}
