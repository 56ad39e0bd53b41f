import { randomInt } from 'node:crypto';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { Dice } from '../../src/testing/simulator/faults/index.js';
import type { Check } from './checks/check.js';
import { type Plan, Run } from './run.js';
import { explainMissingPrograms } from './stage/postgres-programs.js';
import { Stage } from './stage/stage.js';
import { abortRun } from './waiting.js';

/** With fewer histories, a rare fault may never occur. */
const MIN_HISTORIES = 200;
const SHOWN_VIOLATIONS = 5;

function readOptions(): { seed: string; plan: Plan; command: string } {
  const { seed, short, ...given } = new Command('npm run chaos --')
    .description('Drives purchases through three processes under faults, and checks what was shipped and booked.')
    .option('--seed <text>', 'fixes the histories and the order of the faults', String(randomInt(1e9)))
    .option('--histories <count>', 'how many histories to play (default: 2000, or 400 with --short)', readCount)
    .option('--short', 'one round of crashes in place of two, and two of the lasting faults')
    .parse()
    .opts<{ seed: string; histories?: number; short?: true }>();
  const histories = given.histories ?? (short ? 400 : 2000);
  const command = `npm run chaos -- --seed ${seed} --histories ${histories}${short ? ' --short' : ''}`;
  const extent = short ? { rounds: 1, lastingFaults: 2 } : { rounds: 2, lastingFaults: Infinity };
  return { seed, plan: { histories, ...extent }, command };
}

function readCount(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= MIN_HISTORIES) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number, at least ${MIN_HISTORIES}.`);
}

function print({ claim, scope, violations }: Check): void {
  console.log(`${violations.length === 0 ? 'ok    ' : 'FAILED'}  ${claim}: ${scope}`);
  for (const violation of violations.slice(0, SHOWN_VIOLATIONS)) console.log(`          ${violation}`);
  if (violations.length > SHOWN_VIOLATIONS) console.log(`          and ${violations.length - SHOWN_VIOLATIONS} more`);
}

async function passes(dice: Dice, plan: Plan, folder: string): Promise<boolean> {
  const stage = await Stage.open(dice, folder);
  const run = new Run(stage, dice, plan);
  try {
    const { verdict, evidence } = await run.perform();
    verdict.forEach(print);
    if (verdict.every(({ violations }) => violations.length === 0)) return true;
    const { purchases, resources } = run.traffic.facts;
    const findings = { verdict, purchases, resources: Object.fromEntries(resources), evidence };
    await writeFile(join(folder, 'findings.json'), JSON.stringify(findings));
    await stage.postgres.dump(join(folder, 'final.sql'));
    return false;
  } finally {
    // Aborts every wait, so that no process is started after the clean-up.
    abortRun(new Error('The run is over'));
    await stage.close();
  }
}

const { seed, plan, command } = readOptions();
const missingPrograms = explainMissingPrograms();
if (missingPrograms) {
  console.error(missingPrograms);
  process.exit(1);
}

let interrupted = false;
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => {
    interrupted = true;
    abortRun(new Error(`Stopped by ${signal}`));
  });
}
// Unhandled, these events would end this process and leave PostgreSQL running. A closed stdout causes one of them.
process.on('uncaughtException', abortRun);

console.log(`Seed ${seed}, ${plan.histories} histories`);
const folder = await mkdtemp(join(tmpdir(), 'recibo-chaos-'));
const passed = await passes(new Dice(seed), plan, folder).catch((error: unknown) => {
  if (!interrupted) console.error(error);
  return false;
});
if (passed || interrupted) await rm(folder, { recursive: true, force: true });
if (interrupted) console.error(`Stopped. The seed was ${seed}.`);
else if (passed) console.log(`Passed with seed ${seed}.`);
else console.error(`FAILED with seed ${seed}. The logs are in ${folder}. To run it again:\n  ${command}`);
// Notifications may still wait for their retry.
process.exit(interrupted ? 130 : Number(!passed));
