// Usage: node tools/tutorial/main.js <page> <folder that holds the packed library>
import { once } from 'node:events';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { readSteps } from './steps.js';
import { Terminals } from './terminals.js';

const PATIENCE_MS = 120_000;
const OFFLINE = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

const [path, folder] = process.argv.slice(2);
const markdown = await readFile(path, 'utf8');
const steps = readSteps(markdown);

// Another program on one of the page's ports would get the tutorial's requests.
for (const port of new Set(markdown.match(/(?<=127\.0\.0\.1:)\d+/g))) {
  const server = createServer();
  await once(server.listen(Number(port), '127.0.0.1'), 'listening');
  await once(server.close(), 'close');
}

const terminals = new Terminals(folder);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: OFFLINE, handleSIGINT: false });
const page = await browser.newPage({ locale: 'en-US' });
await page.route(
  ({ hostname }) => hostname !== '127.0.0.1',
  (route) => route.abort(),
);

const ACTIONS = {
  run: (script) => terminals.run(script),
  start: (script) => terminals.start(script),
  write: (file, code) => writeFile(join(terminals.folder, file), code),
  expect: (lines) =>
    until(() => {
      const { output, isRunning } = terminals.commands.at(-1);
      if (squeeze(output).includes(squeeze(lines))) return true;
      if (!isRunning) throw new Error('The command ended, and did not print these lines');
      return false;
    }),
  open: (url) => page.goto(url),
  async click(name) {
    const target = page.getByRole('button', { name }).or(page.getByRole('link', { name })).first();
    // Each click of the tutorial navigates, and a reload fails while the next page is loading.
    await Promise.all([page.waitForEvent('framenavigated'), target.click()]);
    await page.waitForLoadState();
  },
  reload: () => page.reload(),
  see: (text) => page.getByText(text).first().waitFor(),
  reloadUntil: (text) => until(() => page.reload().then(() => page.getByText(text).first().isVisible())),
};

function squeeze(text) {
  return text.replace(/\s+/g, ' ').trim();
}

async function until(probe) {
  for (const deadline = Date.now() + PATIENCE_MS; !(await probe()); await sleep(100)) {
    if (Date.now() > deadline) throw new Error(`It did not happen in ${PATIENCE_MS / 1000} seconds`);
  }
}

async function stop() {
  await browser.close();
  await terminals.stop();
}

async function follow(someSteps) {
  for (const { kind, text, code, line } of someSteps) {
    console.log(`${Math.round(process.uptime())} s  ${path}:${line}: ${kind} ${text.split('\n')[0]}`);
    await ACTIONS[kind](text, code);
  }
}

/** The page says that the order ships all the same. So this repeats the steps from the simulator's start to that claim. */
async function followWithLaggingSearch() {
  const [flag] = /--search-lag \d+/.exec(markdown);
  const lastLine = markdown.slice(0, markdown.indexOf(flag)).split('\n').length;
  const [simulator, ...rest] = steps.slice(steps.findIndex(({ kind }) => kind === 'start'));
  await terminals.stop();
  await rm(join(terminals.folder, '.recibo'), { recursive: true });
  await follow([
    { ...simulator, text: `${simulator.text.trimEnd()} ${flag}\n` },
    ...rest.filter(({ line }) => line < lastLine),
  ]);
  await terminals.run('npx recibo ledger balances\n');
  if (terminals.commands.at(-1).output.includes('income:sales')) throw new Error('The search did not lag');
}

process.once('SIGINT', () => void stop().finally(() => process.exit(130)));
try {
  await follow(steps);
  await followWithLaggingSearch();
} catch (error) {
  for (const { script, output } of terminals.commands) console.error(`\n$ ${script}${output}`);
  console.error(`The browser shows: ${await page.locator('body').innerText()}`);
  throw error;
} finally {
  await stop();
}
