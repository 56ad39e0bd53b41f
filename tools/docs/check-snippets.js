// Type-checks the example shop, and every TypeScript block of the docs. A block must be an excerpt of a file of an
// example, or else compile as a module of its own in the shop's src folder, against the built package.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';

const SHOP = resolve('examples/shop');
const BLOCK = /^[ \t]*```(?:ts|typescript)\b.*\n([^]*?)^[ \t]*```/gm;

const read = (path) => readFileSync(path, 'utf8');
const withoutIndent = (code) => `\n${code.replace(/^[ \t]+/gm, '')}`;

function blocksOf(page) {
  const text = read(page);
  return [...text.matchAll(BLOCK)].map(({ 1: code, index }) => ({
    page,
    code,
    linesBefore: text.slice(0, index).split('\n').length,
  }));
}

const { config } = ts.readConfigFile(join(SHOP, 'tsconfig.json'), read);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, SHOP, { noEmit: true });
// .ci/marketplace compiles these.
const marketplace = ts.sys.readDirectory('examples/marketplace', ['.ts'], ['node_modules', 'dist']);
const shopFiles = [...fileNames, ...marketplace].map((path) => withoutIndent(read(path)));

const docs = readdirSync('docs', { recursive: true }).map((name) => join('docs', name));
const blocks = ['README.md', 'examples/shop/README.md', 'src/testing/simulator/README.md', ...docs]
  // The tutorial is an application of its own, which .ci/tutorial builds and runs.
  .filter((page) => page.endsWith('.md') && page !== join('docs', 'getting-started.md'))
  .flatMap(blocksOf);
const modules = new Map(
  blocks
    .filter(({ code }) => !shopFiles.some((file) => file.includes(withoutIndent(code))))
    .map((block, index) => [join(SHOP, 'src', `snippet-${index}.ts`), block]),
);

const host = ts.createCompilerHost(options);
const readFromDisk = host.readFile.bind(host);
host.readFile = (path) => modules.get(path)?.code ?? readFromDisk(path);
const faults = ts.getPreEmitDiagnostics(ts.createProgram([...fileNames, ...modules.keys()], options, host));

for (const { file, start, messageText } of faults) {
  const { page = file?.fileName, linesBefore = 0 } = modules.get(file?.fileName) ?? {};
  const place = file ? `${page}:${linesBefore + file.getLineAndCharacterOfPosition(start).line + 1}: ` : '';
  console.error(place + ts.flattenDiagnosticMessageText(messageText, '\n'));
}
console.log(
  `${modules.size} blocks compiled, ${blocks.length - modules.size} found in the shop, ${faults.length} faults`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
