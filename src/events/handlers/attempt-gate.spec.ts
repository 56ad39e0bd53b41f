import { AttemptGate } from './attempt-gate.js';

const LONG_MS = 600_000;

test('suspects run one at a time and by turns of their handlers, also when one fails, and hold up nothing else', async () => {
  const gate = new AttemptGate();
  const ask = (handler: string) => gate.trySuspect(handler, LONG_MS, () => Promise.reject(new Error(handler)));
  const first = ask('a');
  expect([ask('a'), ask('b')]).toEqual([undefined, undefined]);
  const ordinary = gate.run(() => Promise.resolve('done'));
  await expect(first).rejects.toThrow('a');
  expect(await ordinary).toBe('done');
  expect(ask('a')).toBeUndefined();
  await expect(ask('b')).rejects.toThrow('b');
  await expect(ask('a')).rejects.toThrow('a');
});

test('a handler that stops asking loses its place', async () => {
  const gate = new AttemptGate();
  const ask = (handler: string, keepMs: number) => gate.trySuspect(handler, keepMs, () => Promise.resolve(handler));
  const first = ask('a', LONG_MS);
  expect(ask('gone', -1)).toBeUndefined();
  await first;
  expect(await ask('a', LONG_MS)).toBe('a');
});
