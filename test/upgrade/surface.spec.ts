import 'reflect-metadata';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { type Service, startService } from '../../src/cli/service/index.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { createDatabase } from '../support/database.js';
import { variablesFor } from '../support/recibo-process.js';
import { readSurface, RELEASES } from './releases.js';

const variablesRead = new Set<string | symbol>();
let current: Record<string, string[]>;
let simulator: Simulator;
let service: Service;

beforeAll(async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ['tools/release/surface.js', '.']);
  current = JSON.parse(stdout);
}, 180_000);

beforeAll(async () => {
  simulator = await Simulator.start();
  const variables = {
    ...variablesFor(simulator),
    DATABASE_URL: await createDatabase(),
    RECIBO_LOG_LEVEL: 'silent',
    // The other settings of forwarding are read only when there is a target.
    RECIBO_FORWARD_URL: simulator.url,
    RECIBO_FORWARD_SECRET: 'whsec_c2VjcmV0',
  };
  const get = (target: object, name: string | symbol) => {
    variablesRead.add(name);
    return Reflect.get(target, name);
  };
  service = await startService(new Proxy<typeof variables>(variables, { get }));
});

afterAll(async () => {
  await service.stop();
  await simulator.stop();
});

/** With no token or signature, a route that exists refuses the request or serves it. Only one that is gone is a 404. */
async function isServed(route: string) {
  const [method, path] = route.replace(/\{\w+\}/g, 'default').split(' ');
  const response = await fetch(service.url + path, { method, redirect: 'manual' });
  await response.arrayBuffer();
  return response.status !== 404;
}

describe.each(RELEASES)('of the release %s', (release) => {
  const released = readSurface(release);

  test.each(['declaredExports', 'runtimeExports', 'options', 'settings', 'commands', 'eventTypes'])(
    'none of the %s is gone',
    (kind) => {
      expect(released[kind]).not.toHaveLength(0);
      expect(released[kind]!.filter((name) => !current[kind]!.includes(name))).toEqual([]);
    },
  );

  test('the service still reads every setting', () => {
    expect(released.settings!.filter((name) => !variablesRead.has(name))).toEqual([]);
  });

  test('the service still serves every route', async () => {
    const gone = [];
    for (const route of released.routes!) if (!(await isServed(route))) gone.push(route);
    expect(gone).toEqual([]);
    expect(await isServed('GET /admin/v1/no-such-route')).toBe(false);
  });
});

test('docs/settings.md lists exactly the variables that the service reads', () => {
  const read = [...variablesRead].filter((name) => /^(MP_|RECIBO_|DATABASE_URL$|HOST$|PORT$)/.test(String(name)));
  expect(current.settings!.toSorted()).toEqual(read.map(String).toSorted());
});
