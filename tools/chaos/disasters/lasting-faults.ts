import { unauthorized } from '../../../src/testing/simulator/replies.js';
import { SILENCE_LIMIT_SECONDS } from '../checks/attention-record.js';
import type { Stage } from '../stage/stage.js';
import type { Traffic } from '../traffic/traffic.js';
import { pause } from '../waiting.js';
import type { Watch } from '../watch.js';

/** Long enough for the purchases of its first seconds to pass the limit of silence. */
export const LASTING_SECONDS = SILENCE_LIMIT_SECONDS + 5;

interface LastingFault {
  /** The `cause` that the attention list must give, or one of them. */
  causes: string[];
  begin(stage: Stage): unknown;
  /** What an operator does who follows the item's advice. */
  fix(stage: Stage): unknown;
}

const post = ({ shops }: Stage, path: string, body = {}): Promise<unknown> =>
  shops.admin(path, { method: 'POST', body });

const FAULTS = {
  'a wrong secret': {
    causes: ['refused'],
    begin: ({ shops }) => shops.restartWith({ MP_WEBHOOK_SECRET: 'a-secret-that-has-been-replaced' }),
    async fix(stage) {
      await stage.shops.restartWith({});
      await post(stage, 'notifications/recover');
    },
  },
  'a dead token': {
    causes: ['unread'],
    begin: (stage) =>
      (stage.trap = ({ sellerId }) => (sellerId === stage.simulator.sellerId ? unauthorized() : undefined)),
    fix: (stage) => (stage.trap = undefined),
  },
  'a paused handler': {
    causes: ['paused'],
    begin: (stage) => post(stage, 'handlers/orders/pause'),
    fix: (stage) => post(stage, 'handlers/orders/resume'),
  },
  'a failing target': {
    causes: ['failing'],
    begin: ({ warehouse }) => (warehouse.fault = 'fails'),
    fix: ({ warehouse }) => (warehouse.fault = undefined),
  },
  'a hanging target': {
    causes: ['running', 'queued', 'failing'],
    begin: ({ warehouse }) => (warehouse.fault = 'hangs'),
    fix: ({ warehouse }) => (warehouse.fault = undefined),
  },
  'a wrong cut-over': {
    causes: ['withheld_by_cutover'],
    begin: ({ shops }) => shops.restartWith({ RECIBO_CUTOVER: '2999-01-01T00:00:00Z' }),
    async fix(stage) {
      await stage.shops.restartWith({});
      // The sales stay withheld until they are sent, so the item must outlast the setting.
      await pause(LASTING_SECONDS * 1000);
      const missed = { missed: true, from: new Date(0) };
      for (const handler of ['orders', 'forward', 'hang']) await post(stage, `handlers/${handler}/replay`, missed);
    },
  },
  'no worker': {
    causes: ['unread'],
    begin: ({ shops }) => shops.restartWith({ RECIBO_ROLE: 'web' }),
    fix: ({ shops }) => shops.restartWith({}),
  },
} satisfies Record<string, LastingFault>;

export type LastingFaultName = keyof typeof FAULTS;

export const LASTING_FAULTS = Object.keys(FAULTS) as LastingFaultName[];

/** Faults that Recibo cannot overcome by itself. Each lasts until an operator fixes it. */
export class LastingFaults {
  /** For each fault, the purchases that were paid during it, and that the attention list gave with its cause. */
  readonly happened: Record<string, number> = {};

  constructor(
    private readonly stage: Stage,
    private readonly traffic: Traffic,
    private readonly watch: Watch,
  ) {}

  async perform(name: LastingFaultName): Promise<void> {
    const { stage, traffic, watch } = this;
    const fault: LastingFault = FAULTS[name];
    await fault.begin(stage);
    const references = traffic.add('paidAtOnce', 20, stage.simulator.sellerId);
    await pause(LASTING_SECONDS * 1000);
    const isListed = (reference: string): boolean =>
      watch.record.causesOf(reference).some((cause) => fault.causes.includes(cause));
    this.happened[`listed for ${name}`] = references.filter(isListed).length;
    await fault.fix(stage);
  }
}
