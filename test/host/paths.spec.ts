import 'reflect-metadata';
import { Body, Controller, Get, Module, Post, VersioningType } from '@nestjs/common';
import { RouterModule } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { PLATFORMS, useHosts } from '../support/grown-host.js';

const start = useHosts();

function receiverAt(path: string) {
  @Controller()
  class OldReceiver {
    @Post(path)
    receive(@Body() body: unknown) {
      return { host: body };
    }
  }
  @Module({ controllers: [OldReceiver] })
  class OldModule {}
  return OldModule;
}

@Controller('admin/v1/orders')
class ShopOrders {
  @Get()
  list() {
    return ['of the shop'];
  }
}

@Module({ controllers: [ShopOrders] })
class OrdersModule {}

async function post(url: string, body = '{"n":1}', headers = {}) {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body,
  });
  return response.json();
}

const KEPT = { host: { n: 1 } };

describe.each(PLATFORMS)('on %s', (_platform, Adapter) => {
  test('the paths are options, which raw bodies, the dashboard and the OpenAPI document follow', async () => {
    const { url, get, log, simulator } = await start(new Adapter(), {
      options: { webhookPath: '/hooks/mp/', adminPath: 'back/recibo' },
      imports: [receiverAt('webhooks/mercadopago'), OrdersModule],
    });
    const { query, headers } = simulator.notificationFor(simulator.createPayment());
    const malformed = await fetch(`${url}/api/hooks/mp?${query}`, { method: 'POST', headers, body: '{"data":' });
    expect(malformed.status).toBe(200);
    expect(await post(`${url}/api/webhooks/mercadopago`)).toEqual(KEPT);
    expect(log.about('collides')).toEqual([]);

    for (const page of ['/api/back/recibo', '/api/back/recibo/']) {
      const script = /src="(.*?)"/.exec(await (await get(page)).text())![1]!;
      const response = await fetch(new URL(script, url + page));
      // A large body that nobody reads keeps its socket open, and with it the process.
      await response.arrayBuffer();
      expect(response.status).toBe(200);
    }
    const { paths } = await (await get('/api/back/recibo/v1/openapi.json')).json();
    expect(Object.keys(paths)).toEqual(expect.arrayContaining(['/api/hooks/mp/{app}', '/api/back/recibo/v1/orders']));
    expect(Object.keys(paths).filter((path) => /admin|webhooks/.test(path))).toEqual([]);
    const { applications } = await (await get('/api/back/recibo/v1/installation')).json();
    expect(applications).toMatchObject([{ webhookPath: '/api/hooks/mp' }]);
    expect((await get('/api/admin/v1/status')).status).toBe(404);
  });

  test('off leaves out the dashboard and the admin API, and nothing else', async () => {
    const { get, notify } = await start(new Adapter(), { options: { adminPath: 'off' } });
    for (const path of ['admin', 'admin/', 'admin/dashboard.js', 'admin/v1/payments', 'off/', 'off/v1/status']) {
      expect([path, (await get(`/api/${path}`)).status]).toEqual([path, 404]);
    }
    expect(await notify()).toBe(200);
  });

  test.each(['imports', 'later'])('a collision is named, and the host keeps its route (%s)', async (place) => {
    const { url, log, admin } = await start(new Adapter(), {
      [place]: [receiverAt('webhooks/mercadopago'), OrdersModule],
    });
    expect(await post(`${url}/api/webhooks/mercadopago`)).toEqual(KEPT);
    expect(await (await fetch(`${url}/api/admin/v1/orders`)).json()).toEqual(['of the shop']);
    expect(log.about('collides')).toHaveLength(2);
    expect(log.about('POST /api/webhooks/mercadopago (OldReceiver.receive)')[0]).toContain('RECIBO_WEBHOOK_PATH');
    expect(log.about('GET /api/admin/v1/orders (ShopOrders.list)')[0]).toContain('RECIBO_ADMIN_PATH');
    expect((await admin.admin('attention')).data).toContainEqual(
      expect.objectContaining({ kind: 'route_collision', severity: 'error' }),
    );
  });

  test("a route below the webhook's path stays the host's, and each application stays Recibo's", async () => {
    const { url, log, notify, simulator, admin } = await start(new Adapter(), {
      options: { applications: [{ name: 'shop', accessToken: 'APP_USR-of-the-shop', urlKey: 'key-of-the-shop' }] },
      later: [receiverAt('webhooks/mercadopago/legacy')],
    });
    expect(await post(`${url}/api/webhooks/mercadopago/legacy`)).toEqual(KEPT);
    expect(await notify()).toBe(200);
    const { query } = simulator.notificationFor(simulator.createPayment());
    await fetch(`${url}/api/webhooks/mercadopago/shop?${query}&key=key-of-the-shop`, { method: 'POST' });
    expect(await admin.list('notifications', { app: 'shop' })).toHaveLength(1);
    expect(log.about('collides')).toEqual([]);
  });

  test('full paths are compared: with the version, the prefix and its exclusions', async () => {
    const versioned = await start(new Adapter(), {
      imports: [receiverAt('webhooks/mercadopago')],
      setUp: (app) => app.enableVersioning({ type: VersioningType.URI, defaultVersion: '1' }),
    });
    expect(await post(`${versioned.url}/api/v1/webhooks/mercadopago`)).toEqual(KEPT);
    expect([await versioned.notify(), versioned.log.about('collides')]).toEqual([200, []]);

    const module = receiverAt('mercadopago');
    const routed = await start(new Adapter(), {
      later: [module, RouterModule.register([{ path: 'webhooks', module }])],
      setUp: (app) => app.setGlobalPrefix('api', { exclude: ['webhooks/mercadopago'] }),
    });
    expect(await post(`${routed.url}/webhooks/mercadopago`)).toEqual(KEPT);
    expect(routed.log.about('POST /webhooks/mercadopago (OldReceiver')).toHaveLength(1);
  });

  test("the host's Swagger document has only the host's routes, before and after the start", async () => {
    const pathsOf = (app: Parameters<typeof SwaggerModule.createDocument>[0]) =>
      Object.keys(SwaggerModule.createDocument(app, new DocumentBuilder().build()).paths);
    let before: string[] = [];
    const { app } = await start(new Adapter(), {
      imports: [receiverAt('carts')],
      setUp: (app) => (before = pathsOf(app)),
    });
    expect([before, pathsOf(app)]).toEqual([['/api/carts'], ['/api/carts']]);
  });
});

test('on Express, an earlier route with a parameter keeps its body, and is named', async () => {
  const { url, log } = await start(new ExpressAdapter(), { imports: [receiverAt('webhooks/:provider')] });
  expect(await post(`${url}/api/webhooks/mercadopago`)).toEqual(KEPT);
  expect(log.about('/api/webhooks/:provider')).toHaveLength(1);
});
