import type { Dice } from '../../../src/testing/simulator/faults/index.js';
import type { Stage } from '../stage/stage.js';
import type { Traffic } from '../traffic/traffic.js';
import type { Watch } from '../watch.js';
import { Crashes } from './crashes.js';
import { RollingDeploy } from './deploy.js';
import { Failover } from './failover.js';
import { LASTING_FAULTS, LASTING_SECONDS, LastingFaults } from './lasting-faults.js';
import { Restore } from './restore.js';

export interface Act {
  title: string;
  /** About how long it takes. The histories are spread over the acts by this number. */
  seconds: number;
  strike(): Promise<void>;
}

export interface Extent {
  /** Each round has one crash of PostgreSQL, one kill of each process and one freeze. */
  rounds: number;
  /** How many of the lasting faults are played. The seed chooses them. */
  lastingFaults: number;
}

/** The disasters of one run, and their order. */
export class Disasters {
  readonly crashes: Crashes;
  readonly deploy: RollingDeploy;
  readonly failover: Failover;
  readonly restore: Restore;
  private readonly lasting: LastingFaults;

  constructor(
    private readonly stage: Stage,
    traffic: Traffic,
    watch: Watch,
  ) {
    this.crashes = new Crashes(stage, traffic);
    this.deploy = new RollingDeploy(stage, traffic);
    this.failover = new Failover(stage, traffic);
    this.restore = new Restore(stage, traffic);
    this.lasting = new LastingFaults(stage, traffic, watch);
  }

  get happened(): Record<string, number> {
    const { crashes, deploy, failover, restore, lasting } = this;
    return { ...crashes.happened, ...deploy.happened, ...failover.happened, ...restore.happened, ...lasting.happened };
  }

  /** The deploy, the failover, the restore and the lasting faults come once, after the first round of crashes. */
  plan(dice: Dice, { rounds, lastingFaults }: Extent): Act[] {
    const [first = [], ...later] = Array.from({ length: rounds }, (_, round) =>
      this.round(dice.fork(`round ${round}`)),
    );
    const lasting = dice
      .fork('lasting')
      .shuffle(LASTING_FAULTS)
      .slice(0, lastingFaults)
      .map((name) => ({ title: name, seconds: LASTING_SECONDS, strike: () => this.lasting.perform(name) }));
    return [...first, ...this.operations(dice.fork('operations')), ...lasting, ...later.flat()];
  }

  private round(dice: Dice): Act[] {
    const { crashes } = this;
    const shops = this.stage.shops.all;
    const [writer, sleeper] = [dice.pick(shops), dice.pick(shops)];
    const kills = dice
      .shuffle(shops)
      .map((shop) => ({ title: `kill -9 of ${shop.name}`, seconds: 4, strike: () => crashes.kill(shop) }));
    return [
      { title: 'crash of PostgreSQL', seconds: 4, strike: () => crashes.crashPostgres(writer) },
      ...kills,
      { title: 'kill -9 between a refund and its record', seconds: 4, strike: () => crashes.killMidRefund() },
      { title: `SIGSTOP of ${sleeper.name}`, seconds: 20, strike: () => crashes.freeze(sleeper) },
    ];
  }

  private operations(dice: Dice): Act[] {
    const shops = dice.shuffle(this.stage.shops.all);
    const failOver = async (): Promise<void> => {
      // No job can resume while the database is unavailable.
      await this.crashes.allResumed();
      await this.failover.perform(dice.pick(shops));
    };
    return [
      { title: 'rolling deploy', seconds: 24, strike: () => this.deploy.perform(shops) },
      { title: 'failover', seconds: 14, strike: failOver },
      { title: 'restore', seconds: 20, strike: () => this.restore.perform() },
    ];
  }
}
