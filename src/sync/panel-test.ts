import { ApiError, isNotFound, isRefusal, SellerNotConnected } from '../mercadopago/index.js';
import type { Job } from '../platform/queue/job.js';
import type { Fields } from '../platform/values/fields.js';
import { isOnlyFromPanel, isOnlyFromSandbox, type SyncFlags, type SyncPayload } from './sync-payload.js';

/** The fake id that Mercado Pago's panel sends, and the date of its fixed body. */
const PANEL_ID = '123456';
const PANEL_DATE = '2021-11-01';
/** A sandbox resource can appear after its notification. So the job makes this many attempts before it counts as a test. */
const SANDBOX_ATTEMPTS = 5;

/** The flags for a notification's source: the panel, the sandbox or production. */
export function sourceFlags(id: string, body: Fields): SyncFlags {
  const isFixedBody = body.text('id') === PANEL_ID && body.text('date_created')?.startsWith(PANEL_DATE);
  if (id === PANEL_ID || isFixedBody) return { $panel: true };
  return body.flag('live_mode') === false ? { $test: true } : { $live: true };
}

/** Whether the job failed only because it was a test. A failure on any other path than the resource's is a real failure. */
export function isPanelTest(error: unknown, { payload, attempts }: Job<SyncPayload>): boolean {
  const isOwnPath = error instanceof ApiError && error.details.path?.endsWith(`/${payload.$target.id}`) === true;
  if (isOnlyFromPanel(payload)) return error instanceof SellerNotConnected || (isOwnPath && isRefusal(error));
  return isOwnPath && isNotFound(error) && isOnlyFromSandbox(payload) && attempts + 1 >= SANDBOX_ATTEMPTS;
}
