// Takes the README's picture of the demo's dashboard, after `npm run build`. CHROMIUM names the browser.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
const demo = spawn(process.execPath, ['dist/bin/recibo.js', 'demo'], {
  env: { ...process.env, PORT: '0' },
  stdio: ['ignore', 'pipe', 'inherit'],
});
try {
  const page = await browser.newPage({ locale: 'en-US', viewport: { width: 1280, height: 760 } });
  await page.goto(await addressOf(demo));
  await page
    .locator('main')
    .filter({ hasText: 'Needs attention', hasNot: page.getByRole('status') })
    .waitFor();
  // A new button is faded for a moment.
  await page.waitForTimeout(1500);
  await page.screenshot({ path: 'docs/dashboard.png' });
} finally {
  demo.kill();
  await browser.close();
}

async function addressOf({ stdout }) {
  for await (const line of createInterface({ input: stdout })) {
    const [address] = /http\S+#token=\w+/.exec(line) ?? [];
    if (address) return address;
  }
  throw new Error('The demo ended before it printed its address');
}
