import 'reflect-metadata';
import { Module, Post } from '@nestjs/common';
import { IsIn, IsOptional, IsString } from 'class-validator';
import { AdminController, Input, type ReciboOptions } from '../../src/index.js';
import { TestRecibo } from '../support/recibo.js';

class HoldBody {
  @IsString() reference!: string;
  @IsOptional() @IsIn(['fraud', 'stock']) cause?: string;
}

@AdminController('shops')
class ShopsController {
  @Post(':id/holds')
  hold(@Input('body', HoldBody) body: HoldBody) {
    return body;
  }
}

@Module({ controllers: [ShopsController] })
class ShopsModule {}

const authenticate: ReciboOptions['authenticate'] = async ({ headers: { cookie } }) => {
  if (cookie === 'broken') throw new Error('The session store is unavailable');
  const logins: Record<string, unknown> = {
    ana: { actor: 'ana', access: 'full' },
    guest: { actor: 'guest', access: 'read' },
    odd: { actor: 'odd', access: 'admin' },
    yes: true,
  };
  return logins[cookie ?? ''] as never;
};

let recibo: TestRecibo;
beforeAll(async () => (recibo = await TestRecibo.start({ authenticate, imports: [ShopsModule] })));
afterAll(() => recibo.stop());

async function hold(headers: Record<string, string>, body: object = { reference: 'cart' }) {
  const init = {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  };
  return (await fetch(`${recibo.url}/admin/v1/shops/7/holds`, init)).status;
}

test("a team's route is validated, and its audit record names the person", async () => {
  expect([await hold({ cookie: 'ana' }, { reference: 7 }), await hold({ cookie: 'ana' })]).toEqual([400, 201]);
  await recibo.admin('shops/8/holds', { method: 'POST', body: { reference: 'cart' } });
  expect((await recibo.list('audit')).slice(0, 2)).toMatchObject([
    { actor: null, access: 'full', path: '/admin/v1/shops/8/holds' },
    { actor: 'ana', access: 'full', path: '/admin/v1/shops/7/holds', input: { reference: 'cart' }, status: 201 },
  ]);
});

test.each([
  ['', 401],
  ['broken', 401],
  ['odd', 401],
  ['yes', 401],
  ['guest', 403],
])('the cookie "%s" gets %d', async (cookie, status) => {
  expect(await hold({ cookie })).toBe(status);
});

test("a login by cookie works only from the application's own origin", async () => {
  const from = (headers: Record<string, string>) => hold({ cookie: 'ana', ...headers });
  expect([await from({ origin: recibo.url }), await from({ 'sec-fetch-site': 'same-origin' })]).toEqual([201, 201]);
  const others: Record<string, string>[] = [
    { origin: 'https://other.example' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site' },
    { origin: 'https://other.example', authorization: 'Bearer any' },
  ];
  for (const headers of others) expect(await from(headers)).toBe(403);
});

test("a team's route is in the OpenAPI document, and an event's data narrows on its type", async () => {
  const { paths, components } = await recibo.admin('openapi.json');
  expect(paths['/admin/v1/shops/{id}/holds'].post).toMatchObject({
    parameters: [{ name: 'id', in: 'path' }],
    requestBody: {
      content: {
        'application/json': {
          schema: { required: ['reference'], properties: { cause: { type: 'string', enum: ['fraud', 'stock'] } } },
        },
      },
    },
    responses: { 201: {} },
  });
  expect(components.schemas.EventEnvelope.oneOf).toContainEqual({ $ref: '#/components/schemas/PaymentRefundedEvent' });
  expect(components.schemas.PaymentRefundedEvent.properties).toMatchObject({
    type: { const: 'payment.refunded' },
    data: { required: ['payment', 'refund'] },
  });
});
