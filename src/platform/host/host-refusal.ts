import type { Stage } from './passage.js';

export interface HostRefusal {
  stage: Stage;
  status: number;
  area: 'webhook' | 'admin';
  /** The area's path, without the global prefix. */
  path: string;
}

/** Names what in the host's application responded in Recibo's place, and the line that lets the request through. */
export function explainHostRefusal(refusal: HostRefusal): string {
  const { stage, status, area } = refusal;
  const request = area === 'webhook' ? 'a notification' : 'a request for the dashboard or the admin API';
  return `${culpritOf(stage)} responded ${status} to ${request} before Recibo received it. ${fixOf(refusal)}`;
}

function culpritOf({ kind, name }: Stage): string {
  if (kind === 'guard') return name ? `The application's global guard ${name}` : 'A global guard of the application';
  return `A middleware or route of the application${name && ` (its middleware classes: ${name})`}`;
}

function fixOf({ stage, status, path }: HostRefusal): string {
  if (stage.kind === 'middleware') {
    const exclude = `consumer.apply(...).exclude('${path}', '${path}/{*rest}')`;
    return `Leave Recibo's paths out with ${exclude}, or skip them in app.use() or the Fastify hook.`;
  }
  const line =
    status === 429
      ? 'Add skipIf to its options: ThrottlerModule.forRoot({ throttlers: [...], skipIf: isReciboRoute })'
      : 'Start its canActivate with: if (isReciboRoute(context)) return true;';
  return `${line} (import isReciboRoute from 'recibo').`;
}
