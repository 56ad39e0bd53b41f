import { setTimeout as sleep } from 'node:timers/promises';
import { median, percentile, report } from './figures.js';
import { SELLERS, startMarketplace } from './marketplace.js';
import type { Receiver, Stage } from './receiver.js';
import { notificationsOf } from './requests.js';
import { nextPaymentId } from './traffic.js';

const BACKLOG = 50_000;
const GAP_MS = 20;
const POLL_MS = 5;

/** One seller has a backlog, while each of the others makes one sale. */
export async function sellers(stage: Stage): Promise<void> {
  await besideBacklog(stage, 'With the default rate limit', '25');
  await besideBacklog(stage, 'With no rate limit', '0');
}

async function besideBacklog(stage: Stage, title: string, callsPerSecond: string): Promise<void> {
  const recibo = await startMarketplace(stage, { RECIBO_API_RPS: callsPerSecond });
  const [busy, ...others] = SELLERS;
  await recibo.pileUp(BACKLOG, notificationsOf(busy!));

  const jobs = 'SELECT count(*) FROM recibo.work';
  const [before, start] = [await recibo.value(jobs), performance.now()];
  const waits = await waitsOf(recibo, others);
  const left = await recibo.value(jobs);
  const rate = (before - left) / ((performance.now() - start) / 1000);
  if (left === 0) throw new Error('The backlog ended before the other sellers had been served');
  await recibo.stop();
  report(`${title}: the others' median wait, ms`, median(waits));
  report('  Its 99th percentile, ms', percentile(waits, 0.99));
  report('  Payments of the backlog a second meanwhile', rate);
}

async function waitsOf(recibo: Receiver, sellers: readonly string[]): Promise<number[]> {
  const sentAt = new Map<string, number>();
  const waits: number[] = [];
  const sendAll = async (): Promise<void> => {
    for (const seller of sellers) {
      sentAt.set(nextPaymentId(), performance.now());
      await Promise.all([recibo.notify({ count: 1, connections: 1, request: notificationsOf(seller) }), sleep(GAP_MS)]);
    }
  };
  const watch = async (): Promise<void> => {
    for (; waits.length < sellers.length; await sleep(POLL_MS)) {
      const booked = 'SELECT DISTINCT payment_id AS id FROM recibo.ledger_entries WHERE payment_id = ANY ($1)';
      for (const { id } of await recibo.rows<{ id: string }>(booked, [[...sentAt.keys()]])) {
        waits.push(performance.now() - sentAt.get(id)!);
        sentAt.delete(id);
      }
    }
  };
  await Promise.all([sendAll(), watch()]);
  return waits;
}
