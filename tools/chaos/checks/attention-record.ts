// The checks of the attention list, which the run reads every second.
import type { Check } from './check.js';
import type { Waiting } from './waiting-purchases.js';

/** The run's `RECIBO_STUCK_SECONDS`. */
export const STUCK_SECONDS = 10;

/** The rest stands for the minute that the guarantee adds. */
export const SILENCE_LIMIT_SECONDS = STUCK_SECONDS + 5;

/** The restore and the restarts leave no process to ask. Any longer, and a silence could pass unseen. */
const UNREAD_LIMIT_SECONDS = 45;

/** The guarantee needs a running process, so no more of the time between two readings counts as silence. */
const MAX_STEP_SECONDS = 3;

export interface Item {
  kind: string;
  count: number;
  message: string;
  details?: { orders?: string[]; cause?: string; handler?: string };
}

export interface Reading {
  /** Epoch milliseconds, taken before the list was requested. */
  at: number;
  items: readonly Item[];
  waiting: readonly Waiting[];
  isHealthy: boolean;
}

/** Compares each reading of the attention list with the purchases that were waiting at that time. */
export class AttentionRecord {
  /** By reference, the causes of the items that have named a purchase while it waited. */
  private readonly causes = new Map<string, Set<string>>();
  /** For each waiting purchase and handler, the seconds since its wait began or an item last covered it. */
  private silences = new Map<string, number>();
  private readonly longestSilences = new Map<string, number>();
  private readonly falseAlarms = new Set<string>();
  private readonly readings = { all: 0, healthy: 0, longestGap: 0 };
  private lastReadAt: number | undefined;

  add({ at, items, waiting, isHealthy }: Reading): void {
    const { readings } = this;
    readings.all += 1;
    readings.healthy += Number(isHealthy);
    const gap = (at - (this.lastReadAt ?? at)) / 1000;
    readings.longestGap = Math.max(readings.longestGap, gap);
    this.lastReadAt = at;
    if (isHealthy) for (const { kind, message } of items) this.falseAlarms.add(`${kind}: ${message}`);

    const silences = new Map<string, number>();
    for (const purchase of waiting) {
      const key = `${purchase.reference}, for ${purchase.handler}`;
      const covering = items.filter((item) => covers(item, purchase));
      const before = covering.length > 0 ? undefined : this.silences.get(key);
      const silence = before === undefined ? 0 : before + Math.min(gap, MAX_STEP_SECONDS);
      silences.set(key, silence);
      this.longestSilences.set(key, Math.max(this.longestSilences.get(key) ?? 0, silence));
      const causes = [...this.causesOf(purchase.reference), ...covering.flatMap(({ details }) => details?.cause ?? [])];
      this.causes.set(purchase.reference, new Set(causes));
    }
    this.silences = silences;
  }

  causesOf(reference: string): string[] {
    return [...(this.causes.get(reference) ?? [])];
  }

  /** `itemsAtEnd` is the list after everything has shipped. */
  check(itemsAtEnd: readonly Item[]): Check[] {
    const { all, healthy, longestGap } = this.readings;
    const longest = Math.max(0, ...this.longestSilences.values());
    const named = [...this.causes.values()].filter(({ size }) => size > 0).length;
    const tooLong = [...this.longestSilences].filter(([, seconds]) => seconds > SILENCE_LIMIT_SECONDS);
    return [
      {
        claim: `Each paid purchase shipped, or was in the attention list, within ${SILENCE_LIMIT_SECONDS} s`,
        scope: `${all} readings, ${named} purchases listed, longest silence ${longest.toFixed(1)} s`,
        violations: [
          ...tooLong.map(([key, seconds]) => `${key}: not shipped and not listed for ${seconds.toFixed(1)} s`),
          ...(longestGap > UNREAD_LIMIT_SECONDS ? [`the list was not read for ${longestGap.toFixed(1)} s`] : []),
        ],
      },
      {
        claim: 'There was no false alarm',
        scope: `${healthy} readings of a healthy shop, and one at the end`,
        violations: [
          ...this.falseAlarms,
          ...(healthy === 0 ? ['the list was never read while the shop was healthy'] : []),
          ...itemsAtEnd.filter(isOfWaitingOrders).map(({ kind, message }) => `${kind} stays at the end: ${message}`),
        ],
      },
    ];
  }
}

function isOfWaitingOrders({ kind }: Item): boolean {
  return kind === 'stuck_order' || kind === 'not_receiving';
}

/** An item that is about another handler covers nothing. One that has more orders than it can name covers the rest. */
function covers(item: Item, { handler, names }: Waiting): boolean {
  const { orders = [], handler: subject = handler, cause } = item.details ?? {};
  // A setting withholds a sale from every handler, and its one item names the first.
  const isOfHandler = subject === handler || cause === 'withheld_by_cutover';
  const isListed = names.some((name) => orders.includes(name)) || (orders.length > 0 && item.count > orders.length);
  return isOfWaitingOrders(item) && isOfHandler && isListed;
}
