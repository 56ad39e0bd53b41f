import { buffer } from 'node:stream/consumers';
import { isDeepStrictEqual } from 'node:util';
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';
import { until } from '../../support/until.js';

const OFFLINE = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

/** Gives a way to open pages. A test fails if its page throws, breaks the content policy or asks another origin. */
export function useChromium() {
  let browser: Browser;
  const faults: string[] = [];

  beforeAll(async () => {
    if (!process.env.CHROMIUM) throw new Error('Run these through .ci/browser, or set CHROMIUM to the executable');
    browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: OFFLINE });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const found = faults.splice(0);
    if (found.length > 0) throw new Error(`The page misbehaved:\n${found.join('\n')}`);
  });
  afterAll(() => browser.close());

  return async (url: string, options: BrowserContextOptions = {}, otherOrigins: string[] = []) => {
    const context = await browser.newContext({ locale: 'en-US', timezoneId: 'America/Sao_Paulo', ...options });
    const { origin } = new URL(url);
    await context.route(
      (asked) => asked.origin !== origin && !otherOrigins.includes(asked.origin),
      (route) => {
        faults.push(`It asked for ${route.request().url()}`);
        return route.abort();
      },
    );
    const page = await context.newPage();
    page.on('pageerror', (error) => faults.push(error.message));
    // Chromium reports each violation of the policy here. A failed request is the page's to show.
    page.on('console', (message) => {
      if (message.type() === 'error' && !message.text().startsWith('Failed to load')) faults.push(message.text());
    });
    await page.goto(url);
    return page;
  };
}

/** The text of the page's main part, once it has these words and nothing in it is loading. */
export async function textWith(page: Page, words: string) {
  const main = page.locator('main');
  await main.filter({ hasText: words, hasNot: page.getByRole('status') }).waitFor();
  return (await main.innerText()).replace(/\s+/g, ' ');
}

export async function search(page: Page, words: string) {
  await page.getByRole('searchbox').fill(words);
  await page.keyboard.press('Enter');
  await page.getByRole('heading', { level: 1, name: words }).waitFor();
}

export async function visit(page: Page, section: string) {
  await page.getByRole('navigation').getByRole('link', { name: section }).click();
  await page.getByRole('heading', { level: 1, name: section }).waitFor();
}

export async function tabTo(page: Page, target: Locator) {
  await target.waitFor();
  for (let presses = 0; presses < 40; presses += 1) {
    await page.keyboard.press('Tab');
    if (await target.evaluate((element) => element.matches(':focus-visible'))) return;
  }
  throw new Error('Tab never reached it');
}

/** Waits until every button that changes data accepts a press. */
export async function settled(page: Page) {
  await until(async () => (await page.locator('[data-unsettled], [data-change][aria-disabled=true]').count()) === 0);
}

/** Presses a button, replies to its question, and returns the question. */
export async function answer(page: Page, name: string, choice: 'accept' | 'dismiss') {
  const asked = page.waitForEvent('dialog').then((dialog) => dialog[choice]().then(() => dialog.message()));
  const [question] = await Promise.all([asked, page.getByRole('button', { name, exact: true }).click()]);
  return question;
}

/** Presses one of a group's download buttons, and returns the file that the browser saves. */
export async function download(page: Page, group: string, format: 'CSV' | 'XLSX') {
  const button = page.getByRole('group', { name: group }).getByRole('button', { name: format });
  const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
  return { name: file.suggestedFilename(), content: await buffer(await file.createReadStream()) };
}

/** Waits until a column of the tables within `part` has exactly these cells. */
export async function expectColumn(part: Page | Locator, title: string, cells: string[]) {
  const read = async () =>
    (await part.locator(`td[data-title="${title}"]`).allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
  await until(async () => isDeepStrictEqual(await read(), cells)).catch(() => undefined);
  expect(await read()).toEqual(cells);
}
