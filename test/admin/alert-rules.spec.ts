import { readFileSync } from 'node:fs';
import { ADMIN_TOKEN } from '../support/admin-client.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const RULES = readFileSync('monitoring/prometheus-rules.yml', 'utf8');
const namesIn = (text: string, pattern: RegExp) => [...new Set(text.match(pattern))].sort();

async function scrape({ url }: TestRecibo) {
  return (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${ADMIN_TOKEN}` } })).text();
}

test.each(['all', 'web', 'worker'] as const)(
  'the role %s serves every metric of the rules from its start',
  async (role) => {
    const recibo = await TestRecibo.start({ standalone: true, role });
    const metrics = await scrape(recibo).finally(() => recibo.stop());
    expect(namesIn(metrics, /^recibo_\w+/gm)).toEqual(expect.arrayContaining(namesIn(RULES, /recibo_\w+/g)));
    expect(metrics.split('\n')).toEqual(
      expect.arrayContaining([
        'recibo_refusals_total{reason="no_secret_matches"} 0',
        'recibo_api_call_seconds_count{outcome="401"} 0',
        'recibo_access_token_refused{app="default"} 0',
        'recibo_sweep_last_success_timestamp_seconds{app="default"} 0',
      ]),
    );
  },
);

test('a mistyped access token shows in the metrics before any notification comes', async () => {
  const recibo = await TestRecibo.start({ standalone: true, accessToken: 'APP_USR-mistyped' });
  try {
    await until(async () => (await scrape(recibo)).includes('recibo_access_token_refused{app="default"} 1'));
    expect(await scrape(recibo)).toMatch(/recibo_api_call_seconds_count\{outcome="401"\} [1-9]/);
  } finally {
    await recibo.stop();
  }
});

test.each(['docs/monitoring.md', 'test/external/prometheus-rules.test.yml'])('%s has every alert', (file) => {
  const alert = /\bRecibo[A-Z]\w+/g;
  expect(namesIn(readFileSync(file, 'utf8'), alert)).toEqual(namesIn(RULES, alert));
});
