import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { median, report, spread } from './figures.js';
import type { Kind } from './kinds.js';
import { HOW_TO_INSTALL, PEERS_ARE_INSTALLED } from './peers/load.js';
import { race, rates, tails, WARM_UP } from './race.js';
import { Receiver, type Round, type Stage } from './receiver.js';

const ROUND = { count: 5000 };

export async function acknowledgements(stage: Stage): Promise<void> {
  await race(await startAll(stage, ['web', ...ifInstalled('BullMQ with no worker'), 'baseline that saves']), {
    seconds: 3,
  });
}

export async function payments(stage: Stage): Promise<void> {
  await race(await startAll(stage, ['all', ...ifInstalled('BullMQ', 'sync engine'), 'baseline that fetches']), ROUND);
}

export async function orders(stage: Stage): Promise<void> {
  await race(await startAll(stage, ['Recibo in a host', ...ifInstalled('BullMQ that ships')]), ROUND);
}

/** Against the checkout that `OTHER_BUILD` names. Without it both sides are this build, which shows the noise. */
export async function otherBuild(stage: Stage): Promise<void> {
  await race(await startAll(stage, ['Recibo in a host', 'other build']), ROUND);
}

export async function concurrency(stage: Stage): Promise<void> {
  if (!PEERS_ARE_INSTALLED) throw new Error(HOW_TO_INSTALL);
  await tryConcurrencies(stage, 'Recibo in a host', [8, 16, 32]);
  await tryConcurrencies(stage, 'BullMQ that ships', [16, 64, 256]);
}

async function tryConcurrencies(stage: Stage, kind: Kind, values: number[]): Promise<void> {
  const tried: { value: number; receiver: Receiver; rounds: Round[] }[] = [];
  for (const value of values) {
    const receiver = await Receiver.start(stage, kind, { CONCURRENCY: String(value) });
    await receiver.round(WARM_UP);
    tried.push({ value, receiver, rounds: [] });
  }
  for (let round = 0; round < 3; round++)
    for (const { receiver, rounds } of tried) rounds.push(await receiver.round(ROUND));
  for (const { value, receiver, rounds } of tried) {
    await receiver.checkAndStop();
    report(`${kind}, with a concurrency of ${value}: orders a second`, spread(rates(rounds)));
  }
}

function ifInstalled(...peers: Kind[]): Kind[] {
  if (!PEERS_ARE_INSTALLED) console.log(`  Left out: ${peers.join(', ')}. ${HOW_TO_INSTALL}`);
  return PEERS_ARE_INSTALLED ? peers : [];
}

function startAll(stage: Stage, kinds: Kind[]): Promise<Receiver[]> {
  return Promise.all(kinds.map((kind) => Receiver.start(stage, kind)));
}

export async function slowApi(stage: Stage): Promise<void> {
  const recibo = await Receiver.start(stage, 'all');
  await recibo.round({ count: 4000 });
  const [fast, slow]: [Round[], Round[]] = [[], []];
  for (let round = 0; round < 3; round++) {
    stage.api.delayMs = 150;
    slow.push(await recibo.round({ count: 4000 }));
    stage.api.delayMs = 0;
    fast.push(await recibo.round({ count: 4000 }));
  }
  await recibo.checkAndStop();
  report('Payments a second with 150 ms on each API call', spread(rates(slow)));
  for (const [name, rounds] of Object.entries({ with: slow, without: fast })) {
    report(`Acknowledgements a second ${name} the delay`, spread(rounds.map(({ count, seconds }) => count / seconds)));
    report(`Their 99th percentile ${name} it, ms`, spread(tails(rounds)));
  }
}

export async function handlers(stage: Stage): Promise<void> {
  const idle = await Receiver.start(stage, 'timed handler');
  const delays: number[] = [];
  for (let sample = 0; sample < 200; sample++) {
    const start = process.hrtime.bigint();
    const [[calledAt]] = await Promise.all([once(idle.child, 'message'), idle.notify({ count: 1, connections: 1 })]);
    delays.push(Number(BigInt(calledAt as string) - start) / 1e6);
    await idle.settle();
    await sleep(25);
  }
  await idle.checkAndStop();
  report('From notification to a durable handler when idle, median ms', median(delays.slice(50)));

  const busy = await Receiver.start(stage, 'three handlers');
  const rounds: Round[] = [];
  for (let round = 0; round <= 3; round++) rounds.push(await busy.round({ count: 2000 }));
  await busy.checkAndStop();
  report('Deliveries a second with three handlers', spread(rates(rounds.slice(1)).map((rate) => 3 * rate)));
}
