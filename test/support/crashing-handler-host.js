// The built service with two handlers. `crash` ends the process, and `bystander` hangs whenever that one is running.
import 'reflect-metadata';
import { DurableHandler, PaymentApproved } from '../../dist/src/index.js';
import { startService } from '../../dist/src/cli/service/index.js';

const never = new Promise(() => undefined);
let onBystander;
const bystanderRuns = new Promise((resolve) => (onBystander = resolve));

class Crash {
  async handle(_event, { attempt }) {
    if (attempt === 1) await bystanderRuns;
    void Promise.reject(new Error('Nobody awaits this'));
    await never;
  }
}
DurableHandler('crash', PaymentApproved, { maxAttempts: 3 })(Crash);

class Bystander {
  async handle(_event, { attempt }) {
    onBystander();
    if (attempt === 1) await never;
  }
}
DurableHandler('bystander', PaymentApproved, { maxAttempts: 1 })(Bystander);

await startService(process.env, { providers: [Crash, Bystander], logLevel: 'silent', timings: { pollMs: 200 } });
