import type { Observable } from 'rxjs';

/** The part of a `ClientProxy` that Recibo uses, so that it does not depend on `@nestjs/microservices`. */
export interface BrokerClient {
  emit(pattern: unknown, data: unknown): Observable<unknown>;
  connect?(): Promise<unknown>;
  close?(): unknown;
}

/** The state is per client, not per handler, so that one handler cannot close a connection that another has just opened. */
const states = new WeakMap<BrokerClient, { connected?: Promise<unknown>; lastFailure?: unknown }>();

/**
 * Makes a client's first connection. Nest 11's Kafka client caches a failed connection, and returns the same error
 * until it is closed. The client makes later connections by itself.
 */
export function connectOnce(client: BrokerClient): Promise<unknown> {
  const state = states.get(client) ?? {};
  states.set(client, state);
  const connect = async (): Promise<unknown> => client.connect?.();
  return (state.connected ??= connect()
    .catch(async (error: unknown) => {
      // Nest's clients reject with a string while they are reconnecting by themselves.
      if (error !== state.lastFailure || typeof error !== 'object') throw error;
      await client.close?.();
      return connect();
    })
    .catch((error: unknown) => {
      state.connected = undefined;
      state.lastFailure = error;
      throw error;
    }));
}
