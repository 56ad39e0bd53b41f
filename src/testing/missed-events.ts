import type { HandlerHost } from '../events/handlers/index.js';
import type { Database } from '../platform/database/database.js';

const LAST = 'SELECT coalesce(max(position), 0)::text AS position FROM recibo.event_log';
const HISTORICAL = `
  SELECT type, resource_id AS id, occurred_at AS at FROM recibo.event_log WHERE position > $1 AND historical ORDER BY position`;

/** Tells a test why its handler did not run for a resource that it dated in the past. */
export class MissedEvents {
  constructor(
    private readonly database: Database,
    private readonly host: HandlerHost,
  ) {}

  /** Returns a function that warns of the historical events since this call. It does not throw, since an existing test may intend them. */
  async watch(): Promise<() => Promise<void>> {
    const [last] = await this.database.query<{ position: string }>(LAST);
    return async () => {
      const events = await this.database.query<{ type: string; id: string; at: Date }>(HISTORICAL, [last!.position]);
      const lines = events.flatMap(({ type, id, at }) =>
        this.host
          .missing(type)
          .map((name) => `The handler ${name} did not get ${type} of ${id}, which occurred at ${at.toISOString()}.`),
      );
      if (lines.length === 0) return;
      console.warn(
        `${lines.join('\n')}\nAn event from before the cut-over is historical, and the cut-over is the application's start. Create the ` +
          'resource now and call kit.advance(), or set the option cutover. If this is what you test, pass { historical: true } to deliver().',
      );
    };
  }
}
