import { selectSellers } from '../../../contexts/mp-connect/index.js';
import type { Database } from '../../../platform/database/database.js';
import type { Settings } from '../../../platform/settings/settings.js';
import { SWEEPS, type SweepStatus } from '../../../reconciliation/index.js';
import { failingLookups } from '../../../sync/index.js';
import { type Finding, finding } from './finding.js';

const MAX_NAMED = 10;

export async function checkSweeps(database: Database, { sweepSeconds, applications }: Settings): Promise<Finding[]> {
  const stored = await database.query<SweepStatus>(SWEEPS, [sweepSeconds]);
  // No later sweep of a seller who has left could finish.
  const left = new Set(
    (await selectSellers(database, `status <> 'connected'`, [])).map(({ app, id }) => `${app}/${id}`),
  );
  const sweeps = stored.filter(({ app, sellerId }) => applications.has(app) && !left.has(`${app}/${sellerId}`));
  const incomplete = sweeps.filter(({ status }) => status === 'incomplete');
  const warnings = [
    ...incomplete
      .slice(0, MAX_NAMED)
      .map(({ app, sellerId, lastError }) =>
        `The sweep of ${sellerId ?? app} is incomplete. ${lastError ?? ''}`.trim(),
      ),
    ...(incomplete.length > MAX_NAMED ? [`${incomplete.length - MAX_NAMED} more sweeps are incomplete.`] : []),
    ...(await failingLookups(database)).map(
      ({ topic, count, reason }) => `Failed lookups of ${topic}: ${count}. ${reason}`,
    ),
  ];
  if (warnings.length > 0) return warnings.map((detail) => finding('sweeps', 'warning', detail));
  if (!sweeps.some(({ lastSuccessAt }) => lastSuccessAt))
    return [finding('sweeps', 'skipped', 'No sweep has finished yet.')];

  const searches = sweeps.flatMap((sweep) => sweep.searches);
  const lacking = new Set(searches.filter(({ status }) => status === 'unavailable').map(({ topic }) => topic));
  const note = lacking.size > 0 ? ` Not available to an account: ${[...lacking].join(', ')}.` : '';
  return [finding('sweeps', 'ok', `No search is failing.${note}`)];
}
