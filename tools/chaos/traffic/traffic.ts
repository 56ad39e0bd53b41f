import type { Loss } from '../../../src/testing/simulator/faults/faulty-notifier.js';
import { Deck, type Dice } from '../../../src/testing/simulator/faults/index.js';
import type { Fields, Notifiable, PaymentBody } from '../../../src/testing/simulator/index.js';
import type { Facts } from '../facts.js';
import type { Stage } from '../stage/stage.js';
import type { Kind } from '../topics.js';
import { abortRun, pause, until } from '../waiting.js';
import { Checkout } from './checkout.js';
import { HISTORIES, type HistoryName, SHARES } from './histories.js';
import { Scene } from './scene.js';

/** A resource of the simulator. */
export interface Published extends Notifiable {
  id: string;
  sellerId: string;
  body: Fields;
  /** Missing for a payment. */
  path?: string;
}

/** Plays seeded histories on the simulator, and sends a notification for every change. */
export class Traffic {
  readonly facts: Facts = { resources: new Map(), purchases: [] };
  readonly checkout: Checkout;
  private readonly losses = new Map<string, Loss>();
  private readonly playing: Promise<void>[] = [];
  private readonly deck: Deck<HistoryName>;
  /** Histories that a disaster adds are counted apart, so that they do not shift the seeded ones. */
  private readonly started = { seeded: 0, added: 0 };

  constructor(
    private readonly stage: Stage,
    private readonly dice: Dice,
  ) {
    this.checkout = new Checkout(stage.shops);
    this.deck = new Deck(dice.fork('deck'), SHARES);
  }

  /** Starts histories at a fixed rate, as real buyers do, so a slow service builds a backlog. */
  async startUpTo(total: number, perSecond: number): Promise<void> {
    for (let due = Date.now(); this.started.seeded < total; due += 1000 / perSecond) {
      this.start(this.deck.draw(), `purchase-${++this.started.seeded}`);
      await pause(due - Date.now());
    }
  }

  /** Starts histories that a disaster needs, and returns their references. */
  add(name: HistoryName, count: number, sellerId?: string): string[] {
    const references = Array.from({ length: count }, () => `added-${++this.started.added}`);
    for (const reference of references) this.start(name, reference, sellerId);
    return references;
  }

  publish(kind: Kind, resource: Published, givenLoss?: Loss): void {
    const { id, sellerId, body, path } = resource;
    // One resource in five loses every notification, whatever its topic. The others lose some.
    const loss = givenLoss ?? this.losses.get(id) ?? (this.losses.size % 5 === 0 ? 'all' : 'some');
    this.losses.set(id, loss);
    const versions = [...(this.facts.resources.get(id)?.versions ?? []), body];
    this.facts.resources.set(id, { kind, sellerId, versions });

    this.stage.api.remember(body, path, sellerId);
    if (kind === 'payment') this.stage.search.remember(body as PaymentBody);
    this.stage.notifier.announce(resource, loss);
  }

  async finish(): Promise<void> {
    const { notifier } = this.stage;
    await Promise.all(this.playing);
    notifier.flush();
    await until('the last notifications', () => notifier.pending === 0, { progress: () => notifier.pending });
  }

  private start(name: HistoryName, reference: string, givenSellerId?: string): void {
    const dice = this.dice.fork(reference);
    const sellerIds = dice.shuffle(this.stage.sellerIds);
    const sellerId = givenSellerId ?? sellerIds[0]!;
    const otherSellerId = sellerIds.find((id) => id !== sellerId)!;
    const scene = new Scene(this, this.stage.simulator, dice, reference, sellerId, otherSellerId);
    this.playing.push(HISTORIES[name](scene).catch(abortRun));
  }
}
