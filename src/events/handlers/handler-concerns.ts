import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Attention, type Concern } from '../../platform/telemetry/attention.js';

interface Check extends Pick<Concern, 'kind' | 'severity'> {
  /** Returns a `handler` for each thing that is counted. */
  sql: string;
  describe(handler: string): string;
}

const CHECKS: readonly Check[] = [
  {
    kind: 'dead_deliveries',
    severity: 'error',
    sql: `SELECT handler FROM recibo.deliveries WHERE status = 'dead'`,
    describe: (handler) => `${handler} has dead deliveries, which hold back later events. Replay or skip them.`,
  },
  {
    kind: 'undeclared_deliveries',
    severity: 'warning',
    sql: `SELECT DISTINCT handler, resource FROM recibo.deliveries WHERE status = 'pending' AND declined_for IS NOT NULL`,
    describe: (handler) =>
      `Deliveries wait for a process whose ${handler} declares their type, mode or historical events. ` +
      'Start such a process, or skip the deliveries. They are skipped once no process has declared them for an hour.',
  },
  {
    kind: 'skipped_deliveries',
    severity: 'warning',
    sql: `
      SELECT handler FROM recibo.deliveries JOIN recibo.handlers ON name = handler
      WHERE status = 'skipped' AND skipped_as = 'undeclared' AND finished_at > now() - interval '7 days'`,
    describe: (handler) =>
      `Deliveries to ${handler} were skipped, because no process declared them. ` +
      'If the handler needs them, declare them again and replay its missed events.',
  },
  {
    kind: 'handler_without_worker',
    severity: 'warning',
    sql: `
      SELECT handler FROM recibo.deliveries JOIN recibo.handlers ON name = handler
      WHERE status = 'pending' AND worked_at < now() - interval '10 minutes'`,
    describe: (handler) =>
      `No worker has run ${handler} for ten minutes, and its deliveries wait. Start a worker, or delete the handler.`,
  },
];

const PAUSED = `
  SELECT name, (SELECT count(*)::int FROM recibo.deliveries WHERE handler = name AND status = 'pending') AS backlog
  FROM recibo.handlers WHERE paused ORDER BY name`;

/** Shows the operator the deliveries that are not being made. */
@Injectable()
export class HandlerConcerns {
  constructor(
    private readonly database: Database,
    attention: Attention,
  ) {
    for (const check of CHECKS) attention.add(() => this.find(check));
    attention.add(() => this.paused());
  }

  private async paused(): Promise<Concern[]> {
    const handlers = await this.database.query<{ name: string; backlog: number }>(PAUSED);
    return handlers.map(({ name, backlog }) => ({
      kind: 'paused_handler',
      severity: 'warning',
      subject: name,
      count: 1,
      message: `${name} is paused. Its deliveries wait until it is resumed: ${backlog} so far.`,
      details: { backlog },
      problem: `handler/${name}`,
    }));
  }

  private async find(check: Check): Promise<Concern[]> {
    const { kind, severity, sql } = check;
    const found = await this.database.query<{ handler: string; count: number }>(
      `SELECT handler, count(*)::int FROM (${sql}) found GROUP BY handler ORDER BY handler`,
    );
    return found.map(({ handler, count }) => ({
      kind,
      severity,
      subject: handler,
      count,
      message: check.describe(handler),
      problem: `handler/${handler}`,
    }));
  }
}
