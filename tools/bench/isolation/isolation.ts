import { percentile, report } from '../figures.js';
import { withInboxWaits } from '../inbox-waits.js';
import type { Stage } from '../receiver.js';
import { type Nuisance, NUISANCES } from './nuisances.js';
import { Shop } from './shop.js';
import { type Figures, withStream } from './stream.js';

const LIMITS_MS = { usual: 2000, crash: 30_000, 'needed table': Infinity };

/** A steady stream of checkouts and paid orders, while each nuisance takes its turn. A missed limit fails the run. */
export async function isolation(stage: Stage): Promise<void> {
  const shop = await Shop.start(stage);
  try {
    for (const nuisance of NUISANCES) {
      console.log(`  ${nuisance.title}`);
      const strike = nuisance.prepare(shop);
      const figures = await withStream(shop, async () => {
        const remark = await withInboxWaits((sql) => shop.rows(sql), strike);
        if (typeof remark === 'string') console.log(`    ${remark}`);
      });
      judge(nuisance, figures);
    }
  } finally {
    await shop.stop();
  }
}

function judge({ allowance }: Nuisance, { refused, acknowledgements, declarations, shipments }: Figures): void {
  const worst = [acknowledgements, declarations, shipments].map((times) => percentile(times, 1));
  report('  Worst acknowledgement, declaration and time to ship, ms', worst.map(Math.round).join(', '));
  report(`  99th percentile of ${acknowledgements.length} acknowledgements, ms`, percentile(acknowledgements, 0.99));
  if (refused > 0) report('  Attempts that were refused', String(refused));
  if (worst.every((ms) => ms <= LIMITS_MS[allowance ?? 'usual']) && (allowance || refused === 0)) return;
  console.log('    MISSED its limit');
  process.exitCode = 1;
}
