import { MINUTE } from '../../src/platform/values/time.js';
import { findScenario, SCENARIOS } from '../../src/testing/scenarios/catalogue.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { handOver, startMarketplace } from '../support/marketplace.js';
import { type TestRecibo, URL_KEY } from '../support/recibo.js';

/** No search lists these kinds and no payment points at them. docs/events.md says so. */
const NEVER_FOUND: Record<string, string> = {
  plan: 'plan',
  subscription: 'subscription',
  invoice: 'invoice',
  delivery: 'delivery',
  'wallet-connect': 'agreement',
  'card-update': 'card',
};

interface Played {
  states: { kind: string; id: string; state: object }[];
  onceOnly: { kind: string; id: string; key: string }[];
  books: object[];
}

let mp: Simulator;
let notified: TestRecibo;
let deaf: TestRecibo;
const idsOf = new Map<string, string[]>();
const CASES = ['own account', 'connected seller'].flatMap((whose) =>
  SCENARIOS.map(({ name }) => [name, whose] as const),
);

// Two installations watch one simulator, so that both see the same ids and times. Only one gets the notifications.
beforeAll(async () => {
  mp = await Simulator.start({ urlKey: URL_KEY });
  deaf = await startMarketplace({ simulator: mp, cutover: new Date(Date.now() - MINUTE) });
  notified = await startMarketplace({ simulator: mp, cutover: new Date(Date.now() - MINUTE) });
  const { sellerId } = mp.addSeller();
  for (const recibo of [deaf, notified]) await handOver(recibo, mp.addSeller({ sellerId }));

  for (const [name, whose] of CASES) {
    const subjects = [];
    for (const subject of findScenario(name)!.play(mp, {
      sellerId: whose === 'own account' ? mp.sellerId : sellerId,
    })) {
      await notified.deliver(subject);
      subjects.push(JSON.stringify(subject.body ?? {}), subject.id);
    }
    idsOf.set(`${name} ${whose}`, subjects.join(' ').match(/[\w-]{10,}/g) ?? []);
  }
  for (const recibo of [deaf, notified]) {
    await recibo.admin('sweeps', { method: 'POST', body: {} });
    await recibo.settle();
  }
}, 180_000);
afterAll(async () => {
  for (const running of [deaf, notified, mp]) await running.stop();
});

/** All that is stored of the resources that a scenario notified, and of those that they name. */
async function outcome(recibo: TestRecibo, ids: string[]): Promise<Played> {
  return {
    states: await recibo.sql(`SELECT kind, id, state FROM recibo.resources WHERE id = ANY ($1) ORDER BY 1, 2`, [ids]),
    onceOnly: await recibo.sql(
      `SELECT kind, resource_id AS id, key FROM recibo.events WHERE resource_id = ANY ($1) AND key NOT LIKE '%@%' ORDER BY 1, 2, 3`,
      [ids],
    ),
    books: await recibo.sql(
      `SELECT payment_id, seller_id, account, sum(amount) FROM recibo.ledger_postings WHERE payment_id = ANY ($1)
       GROUP BY 1, 2, 3 HAVING sum(amount) <> 0 ORDER BY 1, 2, 3`,
      [ids],
    ),
  };
}

test.each(CASES)('%s, for the %s, ends the same when every notification is lost', async (name, whose) => {
  const ids = idsOf.get(`${name} ${whose}`)!;
  const expected = await outcome(notified, ids);
  expect(expected.states.length > 0).toBe(name !== 'test' && name !== 'mp-connect');
  const isFindable = ({ kind }: { kind: string }) => kind !== NEVER_FOUND[name];
  expect(await outcome(deaf, ids)).toEqual({
    states: expected.states.filter(isFindable),
    onceOnly: expected.onceOnly.filter(isFindable).filter(({ key }) => key !== 'payment.fraud_alert'),
    books: expected.books,
  });
});

test('neither installation has a dead or waiting job', async () => {
  for (const recibo of [deaf, notified]) expect(await recibo.admin('status')).toMatchObject({ dead: 0, waiting: 0 });
});
