import { Gauge, Registry } from 'prom-client';
import { isDatabaseUnavailable } from '../../platform/database/database-error.js';
import type { Database } from '../../platform/database/database.js';
import type { Settings } from '../../platform/settings/settings.js';
import { type Attention, OUTCOMES } from '../../platform/telemetry/attention.js';
import { CURRENT_AMOUNTS, SUSPENSE } from '../../projections/ledger/index.js';
import type { Sweeps } from '../../reconciliation/index.js';
import { measureBacklog } from '../../sync/index.js';

type Sample = { value: number } & Record<string, string | number>;

/** Prometheus has only floats, so the amount is for alerts, never for accounts. */
const IN_SUSPENSE = `
  SELECT mode, currency, sum(abs(balance))::float8 AS value FROM (
    SELECT mode, currency, sum(amount) AS balance FROM (${CURRENT_AMOUNTS}) amounts
    WHERE account = '${SUSPENSE}' GROUP BY seller_id, mode, currency) books
  GROUP BY mode, currency`;

/** What the database holds now. Every process reports the same, apart from the attention items about itself. */
export async function readStoredMetrics(
  database: Database,
  sweeps: Sweeps,
  attention: Attention,
  settings: Settings,
): Promise<Registry> {
  const registry = new Registry();
  const gauge = (name: string, help: string, samples: Sample[]): void => {
    const labelNames = Object.keys(samples[0] ?? {}).filter((label) => label !== 'value');
    const metric = new Gauge({ name: `recibo_${name}`, help, labelNames, registers: [registry] });
    if (samples.length === 0) metric.set(0);
    for (const { value, ...labels } of samples) metric.set(labels, value);
  };
  const stored = await Promise.all([
    measureBacklog(database),
    database.query<Sample>(IN_SUSPENSE),
    sweeps.lastSuccessByApp(),
    attention.list(),
  ]).catch((error: unknown) => {
    if (!isDatabaseUnavailable(error)) throw error;
  });
  gauge('database_up', 'Whether the database responded. If it did not, the other gauges are missing', [
    { value: stored ? 1 : 0 },
  ]);
  if (!stored) return registry;

  const [backlog, suspense, lastSweeps, concerns] = stored;
  const kinds = new Set([...OUTCOMES, ...concerns.map(({ kind }) => kind)]);
  const countOf = (kind: string): number =>
    concerns.reduce((total, one) => total + (one.kind === kind ? one.count : 0), 0);
  gauge(
    'attention',
    'The cases that need a person',
    [...kinds].map((kind) => ({ kind, value: countOf(kind) })),
  );
  gauge('backlog', 'Jobs that are due, running or waiting to retry', [{ value: backlog.pending }]);
  gauge('backlog_age_seconds', 'The age of the oldest pending job', [{ value: backlog.oldestPendingSeconds }]);
  gauge('waiting_work', 'Jobs that wait for a seller or a paused handler', [{ value: backlog.waiting }]);
  gauge('dead_work', 'Dead syncs and deliveries', [{ value: backlog.dead }]);
  gauge('suspense', 'The amount in suspense, without its sign', suspense);
  // An application has no sweep until a worker has run.
  const neverSwept = [...settings.applications.values()]
    .filter(({ name, accessToken }) => accessToken && !lastSweeps.some(({ app }) => app === name))
    .map(({ name }) => ({ app: name, seconds: 0 }));
  gauge(
    'sweep_last_success_timestamp_seconds',
    'When a sweep last finished; 0 is never',
    [...lastSweeps, ...neverSwept].map(({ app, seconds }) => ({ app, value: seconds })),
  );
  return registry;
}
