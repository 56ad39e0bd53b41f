import { median, percentile, report, spread } from './figures.js';
import type { Receiver, Round } from './receiver.js';
import type { Extent, Traffic } from './traffic.js';

const ROUNDS = 5;
/** The warm-up is a number of requests, not a time: V8 needs as many to optimize a slower receiver as a faster one. */
export const WARM_UP = { count: 8000 };

export const rates = (rounds: Round[]): number[] => rounds.map(({ perSecond }) => perSecond);
export const tails = (rounds: Traffic[]): number[] => rounds.map(({ latencies }) => percentile(latencies, 0.99));

/** One warm-up each, then alternating rounds, so that all meet the same machine. The first is compared with the others. */
export async function race(receivers: Receiver[], extent: Extent): Promise<void> {
  const results = receivers.map((receiver) => ({ receiver, rounds: [] as Round[] }));
  const first = results[0]!;
  let megabytes = 0;
  for (const receiver of receivers) await receiver.round(WARM_UP);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { receiver, rounds } of results) rounds.push(await receiver.round(extent));
    megabytes = Math.max(megabytes, first.receiver.residentMegabytes());
  }

  for (const { receiver, rounds } of results) {
    const cpu = (['node', 'servers'] as const).map((part) => median(rounds.map(({ cpu }) => cpu[part])).toFixed(0));
    const ratios = rounds.map(({ perSecond }, round) => first.rounds[round]!.perSecond / perSecond);
    const bytes = await receiver.bytesPerNotification();
    await receiver.checkAndStop();
    report(`${receiver.kind}: a second`, spread(rates(rounds)));
    if (receiver !== first.receiver) report(`  Ratio of "${first.receiver.kind}" to it`, spread(ratios, 2));
    report('  CPU time of each in Node and in its servers, µs', cpu.join(' and '));
    report('  99th percentile of the acknowledgement, ms', spread(tails(rounds)));
    report(
      "  Bytes of each in PostgreSQL's tables, and in its log",
      `${bytes.toFixed(0)} and ${median(rounds.map(({ wal }) => wal)).toFixed(0)}`,
    );
    const declared = rounds.flatMap(({ declarations }) => declarations ?? []);
    if (declared.length === 0) continue;
    report('  Declarations a second', spread(declared.map(({ count, seconds }) => count / seconds)));
    report('  Their 99th percentile, ms', spread(tails(declared)));
  }
  report(`Resident memory of "${first.receiver.kind}", highest after a round, MB`, megabytes);
}
