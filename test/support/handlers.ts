import { DurableHandler, type HandlerContext, type HandlerOptions } from '../../src/events/handlers/index.js';
import { PaymentApproved, PaymentFraudAlert, PaymentRefunded, type ReciboEvent } from '../../src/index.js';
import { createDatabase, sql } from './database.js';
import { createMigratedDatabase } from './migrated-database.js';

export type Behaviour = (event: ReciboEvent, context: HandlerContext) => unknown;

export const createDatabaseForEffects = async () => withEffects(await createDatabase());
export const createMigratedForEffects = async () => withEffects(await createMigratedDatabase());

async function withEffects(url: string) {
  await sql(url, 'CREATE TABLE effects (n serial, handler text, id text, type text)');
  return url;
}

/** The types of the events about a resource whose handling was committed, in order. */
export async function effects(databaseUrl: string, handler: string, id: string) {
  const rows = await sql(databaseUrl, 'SELECT type FROM effects WHERE handler = $1 AND id = $2 ORDER BY n', [
    handler,
    id,
  ]);
  return rows.map(({ type }) => type);
}

/** A handler that writes a row to `effects`, and then does what the test has set for that resource. */
export function probe(name: string, options?: HandlerOptions) {
  const behaviours = new Map<string, Behaviour>();
  const calls: ReciboEvent[] = [];

  @DurableHandler(name, [PaymentApproved, PaymentRefunded, PaymentFraudAlert], options)
  class Probe {
    async handle(event: ReciboEvent, context: HandlerContext) {
      const row = [name, event.resource.id, event.type];
      await context.manager.query('INSERT INTO effects (handler, id, type) VALUES ($1, $2, $3)', row);
      calls.push(event);
      await behaviours.get(event.resource.id)?.(event, context);
    }
  }
  const callsFor = (id: string) => calls.filter(({ resource }) => resource.id === id);
  return { provider: Probe, behaviours, calls, callsFor };
}

export function gate() {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, wait: () => opened };
}

export function fail(): never {
  throw new Error('The warehouse is closed');
}
