import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { TestEnvironment } from 'jest-environment-node';

/** Sockets and children take a moment to close. */
const GRACE_MS = 2000;

/** Fails a spec file that leaves behind what keeps a process alive. Jest itself only prints a warning, and names no file. */
export default class LeakCheck extends TestEnvironment {
  async setup() {
    await super.setup();
    this.before = process.getActiveResourcesInfo();
  }

  async handleTestEvent({ name }, { unhandledErrors }) {
    if (name !== 'run_finish') return;
    // A server that was just told to listen is not listed yet.
    await nextTurn();
    const deadline = Date.now() + GRACE_MS;
    while (this.leaks().length > 0 && Date.now() < deadline) await sleep(10);
    const leaks = this.leaks().join(', ');
    if (leaks) unhandledErrors.push(new Error(`This file left open: ${leaks}. --detectOpenHandles shows where.`));
  }

  leaks() {
    const active = process.getActiveResourcesInfo();
    for (const kind of this.before) if (active.includes(kind)) active.splice(active.indexOf(kind), 1);
    return active;
  }
}
