import 'reflect-metadata';
import type { ServerResponse } from 'node:http';
import {
  type CanActivate,
  type ExecutionContext,
  HttpException,
  Injectable,
  type MiddlewareConsumer,
  Module,
  Scope,
  UnauthorizedException,
} from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { isReciboRoute } from '../../src/index.js';
import { acceptPlayRequests } from '../../src/testing/scenarios/index.js';
import { PLATFORMS, useHosts } from '../support/grown-host.js';
import { variablesFor } from '../support/recibo-process.js';
import { runCli } from '../support/run-cli.js';
import { until } from '../support/until.js';

const start = useHosts();
type Host = Awaited<ReturnType<typeof start>>;

const GUARD_FIX = 'if (isReciboRoute(context)) return true;';

class PoliteGuard implements CanActivate {
  canActivate = (context: ExecutionContext) => isReciboRoute(context);
}

class AuthGuard implements CanActivate {
  canActivate = () => Promise.reject(new UnauthorizedException());
}

class RateGuard implements CanActivate {
  canActivate = () => Promise.reject(new HttpException('Too many', 429));
}

@Injectable({ scope: Scope.REQUEST })
class TenantGuard implements CanActivate {
  canActivate = () => false;
}

class LoginMiddleware {
  use(_request: unknown, response: ServerResponse) {
    response.writeHead(401).end();
  }
}

function loginModule(...excluded: string[]) {
  @Module({})
  class LoginModule {
    configure(consumer: MiddlewareConsumer) {
      consumer
        .apply(LoginMiddleware)
        .exclude(...excluded)
        .forRoutes('{*path}');
    }
  }
  return LoginModule;
}

const guards = (...types: (new () => CanActivate)[]) => ({
  providers: types.map((useClass) => ({ provide: APP_GUARD, useClass })),
});

async function doctor({ simulator, databaseUrl }: Host, variables = {}) {
  const { code, stdout } = await runCli('doctor', {
    ...variablesFor(simulator),
    DATABASE_URL: databaseUrl,
    ...variables,
  });
  return { code, stdout };
}

describe.each(PLATFORMS)('on %s', (_platform, Adapter) => {
  test.each([
    ['AuthGuard', 401, GUARD_FIX, guards(PoliteGuard, AuthGuard, RateGuard)],
    ['RateGuard', 429, 'skipIf: isReciboRoute', guards(RateGuard, AuthGuard)],
    ['TenantGuard', 403, GUARD_FIX, guards(PoliteGuard, TenantGuard)],
    ['LoginMiddleware', 401, '.exclude(', { imports: [loginModule()] }],
  ])('%s is named in the log and the refusals, with its fix', async (name, status, fix, metadata) => {
    const { notify, get, log, refusals } = await start(new Adapter(), metadata);
    expect([await notify(), await notify()]).toEqual([status, status]);
    for (const _ of [1, 2]) expect((await get('/api/admin/dashboard.js')).status).toBe(status);

    await until(async () => (await refusals()).length >= 3);
    const reason = expect.stringMatching(new RegExp(`${name}\\)? responded ${status}`));
    expect(await refusals()).toEqual([
      { topic: 'payment', reason },
      { topic: 'payment', reason },
      { topic: null, reason },
    ]);
    expect(log.about(name)).toEqual([expect.stringContaining(fix), expect.stringContaining(fix)]);
  });

  test("the advice works, and Recibo's own refusals are not blamed on the host", async () => {
    const imports = [loginModule('webhooks/mercadopago', 'webhooks/mercadopago/{*rest}', 'admin', 'admin/{*rest}')];
    const { url, notify, get, log } = await start(new Adapter(), { imports, ...guards(PoliteGuard) });
    expect([await notify(), (await get('/api/admin/')).status]).toEqual([200, 200]);
    for (const path of ['webhooks/mercadopago', 'admin/v1/status']) {
      expect((await fetch(`${url}/api/${path}`)).status).toBe(401);
    }
    expect(log.about('before Recibo received it')).toEqual([]);
  });
});

test("doctor and trigger name the host's guard, and a stranger is not told its name", async () => {
  const host = await start(new ExpressAdapter(), guards(AuthGuard));
  const url = `${host.url}/api/webhooks/mercadopago`;
  const probed = await doctor(host, { RECIBO_PUBLIC_URL: host.url });
  expect(probed).toEqual({ code: 1, stdout: expect.stringMatching(/failed +url .*AuthGuard.*isReciboRoute/) });
  expect(probed.stdout).toMatch(/warning +routes .*AuthGuard.*dashboard/);
  expect(await host.refusals()).toEqual([]);
  const stranger = await fetch(url, { method: 'POST', headers: { 'recibo-probe': 'guess' } });
  expect(stranger.headers.get('recibo-reached')).toBe('kind=guard&name=');

  acceptPlayRequests(host.simulator);
  const { stdout } = await runCli(['trigger', 'payment', '--url', url, '--simulator', host.simulator.url], {
    MP_API_URL: host.simulator.url,
  });
  expect(stdout).toContain(GUARD_FIX);
  expect(stdout).not.toContain('MP_WEBHOOK_SECRET');
  await until(async () => (await host.refusals()).length);
  expect((await doctor(host)).stdout).toMatch(/warning +refusals .*AuthGuard/);
});

test('doctor tests the real URL, with the global prefix and a path that only the code has', async () => {
  const host = await start(new ExpressAdapter(), { options: { webhookPath: 'hooks/mp' } });
  for (const RECIBO_PUBLIC_URL of [host.url, `${host.url}/api`]) {
    const { code, stdout } = await doctor(host, { RECIBO_PUBLIC_URL });
    expect([code, stdout]).toEqual([0, expect.stringMatching(`paste ${host.url}/api/hooks/mp.*It reaches Recibo`)]);
  }
  expect(await doctor(host, { RECIBO_PUBLIC_URL: `${host.url}/shop` })).toEqual({
    code: 1,
    stdout: expect.stringMatching(/failed +url .*responded 404, and not from Recibo/),
  });
  expect(await host.refusals()).toEqual([]);
});
