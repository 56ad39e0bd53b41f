import { context, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { DurableHandler, ReceivablePaid } from '../../src/index.js';
import { ADMIN_TOKEN } from '../support/admin-client.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const spans = new InMemorySpanExporter();
const tracesSeenByHandler: (string | undefined)[] = [];

@DurableHandler('ship', ReceivablePaid)
class Ship {
  handle() {
    tracesSeenByHandler.push(trace.getActiveSpan()?.spanContext().traceId);
  }
}

let recibo: TestRecibo;

beforeAll(() => {
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(spans)] }));
});
afterEach(() => recibo.stop());

async function metrics() {
  const response = await fetch(`${recibo.url}/metrics`, { headers: { authorization: `Bearer ${ADMIN_TOKEN}` } });
  expect(response.headers.get('content-type')).toContain('text/plain');
  const samples = (await response.text()).split('\n').filter((line) => line.startsWith('recibo_'));
  return Object.fromEntries(samples.map((line) => line.split(' ')).map(([name, value]) => [name, Number(value)]));
}

/** A sale, one whose net its charges do not explain, a payment that does not exist, an odd topic and two forgeries. */
async function playTraffic() {
  const { simulator } = recibo;
  await recibo.deliver(simulator.createPayment());
  await recibo.deliver(simulator.createPayment().patch({ transaction_details: { net_received_amount: 94.01 } }));
  await recibo.deliver({ type: 'payment', id: '404' });
  await recibo.deliver({ type: 'made-up', id: '1' });
  await simulator.notify({ type: 'payment', id: '1' }, { secret: 'wrong' });
  await simulator.notify({ type: 'payment', id: '1' }, { secret: null });
}

it('metrics need the token, and count acknowledgements, refusals, calls, dead work and suspense', async () => {
  recibo = await TestRecibo.start({ standalone: true, retryBaseMs: 1 });
  expect((await fetch(`${recibo.url}/metrics`)).status).toBe(401);
  await playTraffic();
  expect(await metrics()).toMatchObject({
    'recibo_acknowledgement_seconds_count{topic="payment"}': 3,
    'recibo_acknowledgement_seconds_count{topic=""}': 1,
    'recibo_refusals_total{reason="no_secret_matches"}': 1,
    'recibo_refusals_total{reason="no_signature"}': 1,
    'recibo_api_call_seconds_count{outcome="ok"}': 2,
    'recibo_api_call_seconds_count{outcome="404"}': 10,
    'recibo_suspense{mode="live",currency="BRL"}': 1,
    recibo_backlog: 0,
    recibo_dead_work: 1,
    recibo_database_up: 1,
  });
});

it('statistics count the traffic of the period, and no other', async () => {
  recibo = await TestRecibo.start({ standalone: true, retryBaseMs: 1 });
  await playTraffic();
  expect(await recibo.admin('statistics')).toMatchObject({
    notifications: { accepted: 4, refused: 2, dead: 1 },
    topics: [
      { topic: 'payment', accepted: 3 },
      { topic: '', accepted: 1 },
    ],
    foundBySweep: 0,
  });
  expect(await recibo.admin('statistics?to=2020-01-01')).toEqual({
    notifications: { accepted: 0, refused: 0, dead: 0 },
    topics: [],
    traffic: [],
    backlog: [],
    foundBySweep: 0,
  });
});

it('what only the sweep found is counted, and its last success is reported', async () => {
  const start = Math.floor(Date.now() / 1000);
  recibo = await TestRecibo.start({ standalone: true, sweepSeconds: 1 });
  recibo.simulator.createPayment();
  await until(async () => (await recibo.admin('statistics')).foundBySweep === 1);
  const lastSuccess = await until(
    async () => (await metrics())['recibo_sweep_last_success_timestamp_seconds{app="default"}'],
  );
  expect(lastSuccess).toBeGreaterThanOrEqual(start);
});

it("one trace leads from Mercado Pago's traceparent to the handler", async () => {
  recibo = await TestRecibo.start({ standalone: true, providers: [Ship] });
  const [traceId, theirSpanId] = ['4bf92f3577b34da6a3ce929d0e0e4736', '00f067aa0ba902b7'];
  await recibo.admin('receivables/traced', { method: 'PUT', body: { amount: '100', currency: 'BRL' } });
  const { query, headers, body } = recibo.simulator.notificationFor(
    recibo.simulator.createPayment({ reference: 'traced' }),
  );
  const traceparent = `00-${traceId}-${theirSpanId}-01`;
  await fetch(`${recibo.webhookUrl}?${query}`, { method: 'POST', headers: { ...headers, traceparent }, body });
  await recibo.settle();
  // A delivery's span ends, and the delivery is counted, only after its commit.
  const deliveries = await until(
    async () => (await metrics())['recibo_delivery_seconds_count{handler="ship",outcome="delivered"}'],
  );

  const ofTrace = spans.getFinishedSpans().filter((span) => span.spanContext().traceId === traceId);
  const nameOf = (id?: string) => ofTrace.find((span) => span.spanContext().spanId === id)?.name ?? id;
  expect(Object.fromEntries(ofTrace.map((span) => [span.name, nameOf(span.parentSpanContext?.spanId)]))).toEqual({
    'recibo.receive': theirSpanId,
    'recibo.sync': 'recibo.receive',
    'recibo.fetch': 'recibo.sync',
    'recibo.deliver': 'recibo.sync',
  });
  expect(tracesSeenByHandler).toEqual([traceId]);
  expect(deliveries).toBe(1);
});
