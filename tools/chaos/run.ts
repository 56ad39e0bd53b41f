import type { Dice } from '../../src/testing/simulator/faults/index.js';
import type { Check } from './checks/check.js';
import { type Evidence, gatherEvidence } from './checks/evidence.js';
import { checkFaults, checkRecovery, countPaidByOrders, countTiedMediations } from './checks/faults.js';
import { checkOutcome } from './checks/outcome.js';
import { Disasters, type Extent } from './disasters/disasters.js';
import type { Stage } from './stage/stage.js';
import { playHealthyStretch } from './traffic/healthy-stretch.js';
import { Traffic } from './traffic/traffic.js';
import { pause, until } from './waiting.js';
import { Watch } from './watch.js';

export interface Plan extends Extent {
  histories: number;
}

const MAX_HISTORIES_PER_SECOND = 20;

/** Scheduled re-fetches come at doubling intervals, so an idle queue may not be the end. */
const LAST_WORD_MS = 60_000;

/** One run, from the first payment to the verdict. */
export class Run {
  readonly traffic: Traffic;
  private readonly watch: Watch;
  private readonly disasters: Disasters;
  private readonly startedAt = Date.now();

  constructor(
    private readonly stage: Stage,
    private readonly dice: Dice,
    private readonly plan: Plan,
  ) {
    this.traffic = new Traffic(stage, dice.fork('histories'));
    this.watch = new Watch(stage, this.traffic.facts);
    this.disasters = new Disasters(stage, this.traffic, this.watch);
  }

  async perform(): Promise<{ verdict: Check[]; evidence: Evidence }> {
    await this.stage.start();
    this.watch.start();
    this.say('a healthy stretch');
    await playHealthyStretch(this.stage, this.traffic);
    this.watch.isHealthy = false;
    await this.stage.startFaults();
    await this.playActs();
    await Promise.all([this.traffic.finish(), this.disasters.crashes.allResumed()]);
    await this.stage.endFaults();
    this.say('the faults end');
    const outcome = await this.judge();
    this.say('settled');
    return outcome;
  }

  private async playActs(): Promise<void> {
    const { histories } = this.plan;
    const acts = this.disasters.plan(this.dice, this.plan);
    const whole = acts.reduce((sum, { seconds }) => sum + seconds, 0);
    const perSecond = Math.min(MAX_HISTORIES_PER_SECOND, histories / whole);
    const sell = (seconds: number): Promise<void> =>
      this.traffic.startUpTo(Math.ceil((histories * seconds) / whole), perSecond);
    let played = 0;
    for (const act of acts) {
      await sell(played + 2);
      this.say(act.title);
      await Promise.all([act.strike(), sell((played += act.seconds))]);
    }
  }

  private async judge(): Promise<{ verdict: Check[]; evidence: Evidence }> {
    const { deploy, restore } = this.disasters;
    const { acknowledged } = this.stage.notifier;
    const record = { facts: this.traffic.facts, acknowledged, undone: restore.undone, deployedAt: deploy.position };
    await this.sweptSince(Date.now());
    let last = { events: -1, at: 0 };
    for (;;) {
      await this.drained();
      const evidence = await gatherEvidence(this.stage, this.traffic.facts);
      const ofOutcome = checkOutcome(record, evidence);
      if (evidence.events.length !== last.events) last = { events: evidence.events.length, at: Date.now() };
      const isRight = ofOutcome.every(({ violations }) => violations.length === 0);
      if (isRight || Date.now() - last.at > LAST_WORD_MS) {
        const ofAttention = this.watch.record.check(await this.watch.items());
        return { verdict: [...ofOutcome, ...ofAttention, ...this.checkRun(evidence)], evidence };
      }
      await pause(3000);
    }
  }

  private checkRun(evidence: Evidence): Check[] {
    const { stage, disasters } = this;
    const { rounds } = this.plan;
    const happened = {
      ...stage.notifier.happened,
      ...stage.api.happened,
      ...stage.search.happened,
      ...stage.refunds.happened,
      tiedMediations: countTiedMediations(this.traffic.facts, evidence),
      paidByOrders: countPaidByOrders(this.traffic.facts, evidence),
      failedDeliveries: evidence.failedDeliveries,
      hungDeliveries: evidence.hungDeliveries,
      ...disasters.happened,
    };
    return [
      checkFaults(happened, { kill: rounds * stage.shops.all.length, freeze: rounds, crash: rounds }),
      checkRecovery("A killed worker's jobs resumed", disasters.crashes.resumedAfter),
      checkRecovery('After the failover, shipping resumed', disasters.failover.recoveredAfter),
    ];
  }

  /** Only the periodic sweeps find what was lost: the run asks for none, and replays nothing. */
  private async sweptSince(time: number): Promise<void> {
    const { shops, sellerIds, reader } = this.stage;
    const hasSwept = async (): Promise<boolean> => {
      const { data } = await shops.admin<{ data: { sellerId: string; cursor: string | null }[] }>('sweeps');
      return sellerIds.every((id) =>
        data.some(({ sellerId, cursor }) => sellerId === id && Date.parse(cursor ?? '') >= time),
      );
    };
    await until('a sweep of each seller', hasSwept, { progress: () => reader.ids.length, everyMs: 500 });
  }

  private async drained(): Promise<void> {
    let pending: number | undefined;
    const isIdle = async (): Promise<boolean> => {
      ({ pending } = await this.stage.shops.admin<{ pending: number }>('status'));
      return pending === 0;
    };
    await until('the jobs to end', isIdle, { progress: () => pending, everyMs: 500 });
    const idleAt = Date.now();
    await until('the reader of the feed', () => this.stage.reader.caughtUpAt >= idleAt);
  }

  private say(what: string): void {
    const seconds = String(Math.round((Date.now() - this.startedAt) / 1000)).padStart(4);
    const { reader, warehouse } = this.stage;
    const counts = `${this.traffic.facts.purchases.length} purchases, ${warehouse.shipments.length} shipped, ${reader.ids.length} events`;
    console.log(`${seconds} s  ${what} (${counts})`);
  }
}
