import 'reflect-metadata';
import { Controller, Get, type INestApplication, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { ReciboModule, type ReciboOptions } from '../../src/index.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { ADMIN_TOKEN } from '../support/admin-client.js';
import { createMigratedDatabase } from '../support/migrated-database.js';
import { optionsFor } from '../support/shop-host.js';

@Controller('admin')
class HostsOwnAdmin {
  @Get()
  home() {
    return "the host's own";
  }
}

describe.each([
  ['Express', () => new ExpressAdapter()],
  ['Fastify', () => new FastifyAdapter()],
  ['Fastify that ignores a last slash', () => new FastifyAdapter({ routerOptions: { ignoreTrailingSlash: true } })],
])('the dashboard under a prefix, on %s', (_platform, createAdapter) => {
  let simulator: Simulator;
  let app: INestApplication;
  let base: string;
  let options: ReciboOptions;

  async function startHost(controllers: Type[] = []) {
    const module = { module: class Host {}, imports: [ReciboModule.forRoot(options)], controllers };
    const host = await NestFactory.create(module, createAdapter(), { logger: false, abortOnError: false });
    await host.setGlobalPrefix('api').listen(0, '127.0.0.1');
    return host;
  }

  beforeAll(async () => {
    simulator = await Simulator.start();
    options = { ...optionsFor(simulator), databaseUrl: await createMigratedDatabase() };
    app = await startHost();
    base = `${await app.getUrl()}/api`;
  });
  afterAll(async () => {
    await app.close();
    await simulator.stop();
  });

  test.each(['/admin/', '/admin', '/admin?from=a/'])('%s is a page whose own files all load', async (path) => {
    const page = await fetch(base + path, { redirect: 'manual' });
    expect([page.status, page.headers.get('content-type')]).toEqual([200, 'text/html; charset=utf-8']);
    const links = [...(await page.text()).matchAll(/(?:src|href)="([^"]+)"/g)];
    const files = await Promise.all(links.map(([, link]) => fetch(new URL(link!, page.url))));
    expect(files.map(({ url, status, headers }) => [url, status, headers.get('content-type')])).toEqual([
      [`${base}/admin/dashboard.svg`, 200, 'image/svg+xml; charset=utf-8'],
      [`${base}/admin/dashboard.css`, 200, 'text/css; charset=utf-8'],
      [`${base}/admin/dashboard.js`, 200, 'text/javascript; charset=utf-8'],
    ]);
    for (const file of files) expect((await file.text()).length).toBeGreaterThan(100);
  });

  test('it allows nothing inline or foreign, and may not be framed', async () => {
    const { headers } = await fetch(`${base}/admin/`);
    const policy = headers.get('content-security-policy');
    expect(policy).toContain("default-src 'none'");
    expect(policy).toContain("frame-ancestors 'none'");
    expect(policy).not.toMatch(/unsafe|\*|:/);
    expect(headers.get('x-content-type-options')).toBe('nosniff');
  });

  test('a host that has its own /admin still starts, and keeps it', async () => {
    const host = await startHost([HostsOwnAdmin]);
    const answer = await (await fetch(`${await host.getUrl()}/api/admin`)).text();
    await host.close();
    expect(answer).toBe("the host's own");
  });

  test('only the demo can simulate a payment', async () => {
    const request = { method: 'POST', headers: { authorization: `Bearer ${ADMIN_TOKEN}` } };
    expect((await fetch(`${base}/admin/v1/demo/payments`, request)).status).toBe(404);
  });
});
