import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';

const LEAKY = `test('passes', () => {
  setInterval(() => undefined, 1000);
  require('node:net').createServer().listen(0, '127.0.0.1');
});`;

test('a spec file that leaves a timer and a server behind fails the run, though its test passes', async () => {
  const rootDir = await mkdtemp(join(tmpdir(), 'recibo-leak-'));
  try {
    await writeFile(join(rootDir, 'leaky.spec.js'), LEAKY);
    const testEnvironment = resolve('test/support/leak-check.js');
    // With a memory limit Jest uses a worker, which it can end. In its own process the leak would hold it for ever.
    const config = JSON.stringify({ rootDir, testEnvironment, transform: {}, workerIdleMemoryLimit: '1GB' });
    const run = promisify(execFile)(process.execPath, ['node_modules/jest/bin/jest.js', '--config', config]);
    await expect(run).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringContaining('This file left open: TCPServerWrap, Timeout.'),
    });
  } finally {
    await rm(rootDir, { recursive: true });
  }
});
