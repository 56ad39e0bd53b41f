import { setTimeout as sleep } from 'node:timers/promises';
import { report } from './figures.js';
import { SELLERS, startMarketplace } from './marketplace.js';
import type { Receiver, Stage } from './receiver.js';

const STEP_SECONDS = 300;
const STEPS_A_DAY = 86_400 / STEP_SECONDS;

/** Moves all that the pace depends on into the past, as if this much time had gone by. */
const PASS_TIME = `
  WITH searches AS (UPDATE recibo.searches SET queued_at = queued_at - $1::interval, cursor = cursor - $1::interval)
  UPDATE recibo.sweeps SET queued_at = queued_at - $1::interval, active_until = active_until - $1::interval,
    cursor = cursor - $1::interval, week_swept_at = week_swept_at - $1::interval`;

/** Counts the calls for sellers who sell nothing, over two days at the default settings. */
export async function quietSellers(stage: Stage): Promise<void> {
  let counted = stage.api.callsOfSellers;
  const settings = { RECIBO_SWEEP_SECONDS: String(STEP_SECONDS), RECIBO_API_RPS: '25', RECIBO_CUTOVER: '' };
  const recibo = await startMarketplace(stage, settings);
  let lastRoundAt = 0;
  await roundAfter(recibo, 0);
  for (let step = 1; step <= 2 * STEPS_A_DAY; step++) {
    const startedAt = await recibo.value('SELECT extract(epoch FROM now())');
    await recibo.rows(PASS_TIME, [`${STEP_SECONDS} s`]);
    const { data } = (await recibo.admin(`sweeps?sellerId=${SELLERS.at(-1)}`)) as {
      data: { intervalSeconds: number }[];
    };
    if ((step - lastRoundAt) * STEP_SECONDS >= data[0]!.intervalSeconds) {
      await roundAfter(recibo, startedAt);
      lastRoundAt = step;
    }
    if (step % STEPS_A_DAY !== 0) continue;
    report(`Calls for each seller on day ${step / STEPS_A_DAY}`, (stage.api.callsOfSellers - counted) / SELLERS.length);
    counted = stage.api.callsOfSellers;
  }
  await recibo.stop();
}

/** Waits until every seller has been swept since this time, in epoch seconds. */
async function roundAfter(recibo: Receiver, time: number): Promise<void> {
  const swept = `SELECT count(*) FROM recibo.sweeps WHERE seller <> '' AND succeeded_at > to_timestamp(${time})`;
  const searching = `SELECT count(*) FROM recibo.work WHERE queue IN ('sweep', 'search')`;
  while ((await recibo.value(swept)) < SELLERS.length || (await recibo.value(searching)) > 0) await sleep(100);
}
