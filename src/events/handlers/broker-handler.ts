import { Inject, type InjectionToken, type Type } from '@nestjs/common';
import { lastValueFrom } from 'rxjs';
import { describeError } from '../../platform/values/errors.js';
import type { EventClass, EventEnvelope, ReciboEvent } from '../index.js';
import { type BrokerClient, connectOnce } from './broker-connection.js';
import { type HandlerContext, type HandlerOptions, type Handles, markHandler } from './durable-handler.js';
import { REMOTE_PACE } from './forwarder.js';

/** The defaults differ here: `maxAttempts` is 300, which takes three days, `timeoutMs` is 15,000 and `concurrency` is 16. */
export interface BrokerHandlerOptions extends HandlerOptions {
  /** Classes, types, or patterns such as `payment.*`. Default: every event. */
  readonly events?: readonly (EventClass | string)[];
  /** What the transport routes by. Default: the event's type. */
  readonly pattern?: string | ((event: EventEnvelope) => unknown);
  /** What is emitted, such as a Kafka message with a key. Default: the event as plain data. */
  readonly message?: (event: EventEnvelope) => unknown;
}

/**
 * Makes a provider: a durable handler that emits events through the `ClientProxy` with this injection token. An event
 * is delivered once `emit` completes, which on RabbitMQ and Kafka is when the broker has confirmed it.
 *
 * @example
 * providers: [brokerHandler('to-rabbitmq', 'EVENTS', { events: [ReceivablePaid, 'payment.*'] })]
 */
export function brokerHandler(name: string, client: InjectionToken, options: BrokerHandlerOptions = {}): Type {
  const { events, pattern, message, ...handling } = options;

  class BrokerHandler implements Handles<ReciboEvent> {
    constructor(@Inject(client) private readonly proxy: BrokerClient) {
      if (typeof proxy?.emit !== 'function') throw new Error(`The broker handler ${name} needs a ClientProxy's token`);
    }

    async handle(event: EventEnvelope, { signal }: HandlerContext): Promise<void> {
      const envelope = { ...event };
      const route = typeof pattern === 'function' ? pattern(envelope) : (pattern ?? envelope.type);
      const data = message ? message(envelope) : envelope;
      try {
        await connectOnce(this.proxy);
        // If this attempt timed out while connecting, another attempt replaces it.
        signal.throwIfAborted();
        await lastValueFrom(this.proxy.emit(route, data), { defaultValue: undefined });
      } catch (error) {
        throw notAccepted(error);
      }
    }
  }

  Object.defineProperty(BrokerHandler, 'name', { value: `brokerHandler(${name})` });
  const {
    maxAttempts = REMOTE_PACE.maxAttempts,
    timeoutMs = REMOTE_PACE.timeoutMs,
    concurrency = REMOTE_PACE.concurrency,
  } = handling;
  markHandler({ ...handling, maxAttempts, timeoutMs, concurrency, name, events, transactional: false })(BrokerHandler);
  return BrokerHandler;
}

function notAccepted(error: unknown): Error {
  // RabbitMQ's client rejects with `{ err, url }`, and the URL holds the password.
  const cause = (error as { err?: unknown } | undefined)?.err ?? error;
  return new Error(`The broker did not accept the event (${describeError(cause)})`);
}
