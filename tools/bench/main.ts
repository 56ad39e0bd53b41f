import { cpus, loadavg } from 'node:os';
import { startEmbeddedPostgres } from '../../src/platform/database/embedded/start-embedded-postgres.js';
import { backfill } from './backfill.js';
import { ceiling } from './ceiling.js';
import { endurance } from './endurance.js';
import { report } from './figures.js';
import { isolation } from './isolation/isolation.js';
import { quietSellers } from './quiet-sellers.js';
import type { Stage } from './receiver.js';
import { scale } from './scale.js';
import { sellers } from './sellers.js';
import { acknowledgements, concurrency, handlers, orders, otherBuild, payments, slowApi } from './speed.js';
import { StandInApi } from './stand-in-api.js';
import { statements } from './statements.js';

const QUICK = { orders, acknowledgements, payments, 'slow-api': slowApi, handlers };
const PARTS: Record<string, (stage: Stage) => Promise<void>> = {
  ...QUICK,
  ceiling,
  sellers,
  'quiet-sellers': quietSellers,
  scale,
  endurance,
  statements,
  backfill,
  isolation,
  concurrency,
  'other-build': otherBuild,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(QUICK);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". There are: ${Object.keys(PARTS).join(', ')}`);

console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}`);
// Each receiver adds one, to end with this process.
process.setMaxListeners(0);
process.once('SIGTERM', () => process.exit(1));
const api = await StandInApi.start();
for (const name of chosen) {
  console.log(`\n${name}`);
  // A server for each part, so that none pays for the vacuum and checkpoints that another left.
  const postgres = await startEmbeddedPostgres();
  try {
    await PARTS[name]!({ postgresUrl: postgres.url, api });
    report("The machine's load in the last minute", loadavg()[0]!);
  } finally {
    await postgres.stop();
  }
}
