import { HttpClient } from '../../../platform/http/client/http-client.js';
import { WEBHOOK_PATH } from '../../../platform/settings/read-paths.js';
import type { Application, Settings } from '../../../platform/settings/settings.js';
import { describeError } from '../../../platform/values/errors.js';
import { explainHostRefusal } from '../../../platform/host/host-refusal.js';
import { probe, type ProbeResult } from '../../../platform/host/probe.js';
import type { Mount } from '../../../platform/host/routes/mount-record.js';
import { type Finding, finding } from './finding.js';

const PUBLIC_HTTPS = /^https:\/\/(?!(localhost|127\.[\d.]+|\[::1\])([:/]|$))/;

/** Says which URL to paste, and requests it when `RECIBO_PUBLIC_URL` is set. `stored` is what the application recorded. */
export async function checkUrls(settings: Settings, stored: Mount | undefined): Promise<Finding[]> {
  const mount = mountOf(settings, stored);
  const http = new HttpClient();
  try {
    const webhooks = [...settings.applications.values()].map((app) => checkWebhook(http, settings, mount, app));
    return [
      ...mount.collisions.map(({ severity, message }) =>
        finding('routes', severity === 'error' ? 'failed' : 'warning', message),
      ),
      ...(await Promise.all(webhooks)),
      ...(await checkDashboard(http, settings, mount)),
    ];
  } finally {
    await http.onApplicationShutdown();
  }
}

/** The record knows the prefix and the options in code. A variable that differs from it was set since the last start. */
function mountOf({ webhookPath, adminPath }: Settings, stored: Mount | undefined): Mount {
  if (!stored) {
    return { prefix: '', webhookPath: `/${webhookPath}`, dashboardPath: adminPath && `/${adminPath}`, collisions: [] };
  }
  const isCurrent = webhookPath === WEBHOOK_PATH || stored.webhookPath.endsWith(`/${webhookPath}`);
  return isCurrent ? stored : { ...stored, webhookPath: `${stored.prefix}/${webhookPath}` };
}

async function checkWebhook(http: HttpClient, settings: Settings, mount: Mount, app: Application): Promise<Finding> {
  const path = app === settings.defaultApplication ? mount.webhookPath : `${mount.webhookPath}/${app.name}`;
  const url = urlOf(settings, mount, path);
  const shown = `${url}${app.urlKey ? '?key=<the URL key>' : ''}`;
  const paste = `${app.name}: paste ${shown} under Webhooks in Mercado Pago's panel.`;
  if (!settings.publicUrl) return finding('url', 'warning', `${paste} Set RECIBO_PUBLIC_URL to test this URL.`);

  let result: ProbeResult;
  try {
    result = await probe(http, 'POST', url, app);
  } catch (error) {
    return finding('url', 'warning', `${paste} It could not be reached from here (${describeError(error)}).`);
  }
  const { status, stage } = result;
  if (!stage) {
    const fix =
      "Check RECIBO_PUBLIC_URL, RECIBO_WEBHOOK_PATH, the application's global prefix, and any proxy in front of it.";
    const detail = `${app.name}: ${url} responded ${status}, and not from Recibo. ${fix}`;
    return finding('url', status >= 500 ? 'warning' : 'failed', detail);
  }
  if (stage.kind !== 'recibo') {
    const reason = explainHostRefusal({
      stage,
      status,
      area: 'webhook',
      path: withoutPrefix(mount.webhookPath, mount),
    });
    return finding('url', 'failed', `${app.name}: ${url} does not reach Recibo. ${reason}`);
  }
  if (PUBLIC_HTTPS.test(url)) return finding('url', 'ok', `${paste} It reaches Recibo.`);
  return finding('url', 'warning', `${paste} It reaches Recibo, but Mercado Pago needs HTTPS, on a public host.`);
}

/** Only the host's own refusal counts: a proxy may well keep the dashboard off the public address. */
async function checkDashboard(http: HttpClient, settings: Settings, mount: Mount): Promise<Finding[]> {
  if (!settings.publicUrl || !mount.dashboardPath) return [];
  const url = urlOf(settings, mount, `${mount.dashboardPath}/dashboard.js`);
  const result = await probe(http, 'GET', url, settings.defaultApplication).catch(() => undefined);
  if (!result?.stage || result.stage.kind === 'recibo' || result.status === 200) return [];
  const path = withoutPrefix(mount.dashboardPath, mount);
  return [finding('routes', 'warning', explainHostRefusal({ ...result, stage: result.stage, area: 'admin', path }))];
}

/** `RECIBO_PUBLIC_URL` may end in the global prefix, or leave it out. */
function urlOf({ publicUrl }: Settings, mount: Mount, path: string): string {
  if (!publicUrl) return `https://<your host>${path}`;
  const base = publicUrl.replace(/\/\/[^/]*@/, '//');
  return new URL(base).pathname.endsWith(mount.prefix) ? `${base}/${withoutPrefix(path, mount)}` : base + path;
}

function withoutPrefix(path: string, { prefix }: Mount): string {
  return path.slice(path.startsWith(`${prefix}/`) ? prefix.length + 1 : 1);
}
