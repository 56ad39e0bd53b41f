import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const FILES = {
  'tsconfig.json': '{ "compilerOptions": { "strict": true, "experimentalDecorators": true, "lib": ["es5"] } }',
  'src/cli/service/service.ts': `import './first'; import './second';`,
  'src/cli/service/first.ts': `
    class Paging { limit: number = 100; }
    class Query extends Paging { month: string = '2026-01'; }
    export class First { list(@Input('query', Query) query: Query): void {} }
    export class Twin { list(): void {} }`,
  'src/cli/service/second.ts': `
    class Query { month!: string; }
    export class Second { list(@Input('query', Query) query: Query): void {} }
    export class Twin { list(): string { return ''; } }`,
};

let folder: string;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'recibo-openapi-'));
  await mkdir(join(folder, 'src/cli/service'), { recursive: true });
  for (const [file, text] of Object.entries(FILES)) await writeFile(join(folder, file), text);
});
afterAll(() => rm(folder, { recursive: true }));

/** The generator reads the project in its current folder, so it runs in a process of its own. */
async function routesOf(...controllers: string[]): Promise<unknown> {
  const script = `
    import { Types } from '${pathToFileURL(resolve('tools/openapi/types.js')).href}';
    const types = new Types();
    console.log(JSON.stringify(${JSON.stringify(controllers)}.map((name) => types.ofMethod(name, 'list'))));`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], {
    cwd: folder,
  });
  return JSON.parse(stdout);
}

test('two query classes with one name each keep their own defaults', async () => {
  expect(await routesOf('First', 'Second')).toMatchObject([
    { query: { required: [] } },
    { query: { required: ['month'] } },
  ]);
});

test('two controllers with one name are an error that names both files', async () => {
  await expect(routesOf('Twin')).rejects.toThrow(/Several declarations are named Twin: .*first\.ts, .*second\.ts/);
});
