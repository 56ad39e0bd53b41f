import { STUCK_SECONDS } from '../checks/attention-record.js';
import type { Stage } from '../stage/stage.js';
import { pause } from '../waiting.js';
import type { Traffic } from './traffic.js';

/** Longer than any item waits before it appears. */
const SECONDS = STUCK_SECONDS + 8;

/** Plays what an ordinary shop sees and nobody must be told about: also test payments, undeclared sales and forgeries. */
export async function playHealthyStretch({ simulator, shops }: Stage, traffic: Traffic): Promise<void> {
  for (let second = 0; second < SECONDS; second++) {
    for (const history of ['paidAtOnce', 'rejected', 'onlineOrder'] as const) traffic.add(history, 1);
    for (const liveMode of [true, false]) {
      traffic.publish('payment', simulator.createPayment({ reference: `undeclared-${second}`, liveMode }));
    }
    const forgery = { url: shops.webhookUrl(), secret: 'the-guess-of-a-stranger' };
    const status = await simulator.notify({ type: 'payment', id: String(1000 + second) }, forgery);
    if (status !== 401) throw new Error(`A forged notification got ${status}`);
    await pause(1000);
  }
}
