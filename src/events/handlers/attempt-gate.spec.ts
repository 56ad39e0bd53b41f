import { setImmediate as nextTurn } from 'node:timers/promises';
import { AttemptGate } from './attempt-gate.js';

test('suspects run one at a time and by turns of their handlers, also when one fails, and hold up nothing else', async () => {
  const gate = new AttemptGate();
  const steps: string[] = [];
  const attempt = (name: string) => async (): Promise<void> => {
    steps.push(`+${name}`);
    await nextTurn();
    steps.push(`-${name}`);
    throw new Error(name);
  };
  const suspects = ['X1', 'X2', 'Y1'].map((name) => gate.runSuspect(name[0]!, attempt(name)));
  await Promise.allSettled([...suspects, gate.run(attempt('a')), gate.run(attempt('b'))]);
  expect(steps.join(' ')).toBe('+a +b +X1 -a -b -X1 +Y1 -Y1 +X2 -X2');
});
