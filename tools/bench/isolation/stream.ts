import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { declarationOf, notificationsOf, SELLER } from '../requests.js';
import type { Shop } from './shop.js';

const GAP_MS = 50;
const RETRY_MS = 250;
const PATIENCE_MS = 60_000;

/** In milliseconds. A request that is refused is repeated, and its time runs from its first attempt. */
export interface Figures {
  refused: number;
  declarations: number[];
  acknowledgements: number[];
  /** From the notification until the handler has written its row. */
  shipments: number[];
}

let lastPaymentId = 700_000_000_000;

/** Starts a purchase every 50 ms by the clock while `nuisance` runs, and waits until each has shipped once. */
export async function withStream(shop: Shop, nuisance: () => Promise<unknown>): Promise<Figures> {
  const figures: Figures = { refused: 0, declarations: [], acknowledgements: [], shipments: [] };
  const notifiedAt = new Map<string, number>();
  const timed = async (request: string): Promise<number> => {
    const start = performance.now();
    for (; !(await succeeds(shop.process.url, request)); await sleep(RETRY_MS)) {
      if (performance.now() - start > PATIENCE_MS) throw new Error('A request was refused for a minute');
      figures.refused += 1;
    }
    return performance.now() - start;
  };
  const purchase = async (id: number): Promise<void> => {
    figures.declarations.push(await timed(declarationOf(id)));
    notifiedAt.set(`order-${id}`, Date.now());
    figures.acknowledgements.push(await timed(notificationsOf(SELLER)(id)));
  };
  const purchases: Promise<void>[] = [];
  const buyers = setInterval(() => purchases.push(purchase(++lastPaymentId)), GAP_MS);
  await nuisance().finally(() => clearInterval(buyers));
  await Promise.all(purchases);
  const shipped = await untilShipped(shop, [...notifiedAt.keys()]);
  return { ...figures, shipments: shipped.map(({ reference, at }) => at.getTime() - notifiedAt.get(reference)!) };
}

async function untilShipped(shop: Shop, references: string[]): Promise<{ reference: string; at: Date }[]> {
  for (const giveUpAt = Date.now() + PATIENCE_MS; Date.now() < giveUpAt; await sleep(100)) {
    const sql = 'SELECT reference, at FROM effects WHERE reference = ANY ($1)';
    const rows = await shop.rows<{ reference: string; at: Date }>(sql, [references]);
    if (new Set(rows.map(({ reference }) => reference)).size < rows.length) throw new Error('An order shipped twice');
    if (rows.length === references.length) return rows;
  }
  throw new Error('An order did not ship within a minute');
}

/** Each request has a connection of its own, so that none waits for another. */
function succeeds(url: string, request: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(Number(new URL(url).port), '127.0.0.1', () => socket.write(request));
    socket.once('data', (head) => {
      resolve(head.toString('latin1').startsWith('HTTP/1.1 200'));
      socket.destroy();
    });
    socket.on('error', () => undefined).once('close', () => resolve(false));
  });
}
