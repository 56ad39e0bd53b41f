import { ApiError, isNotFound, isRefusal, SellerNotConnected } from '../mercadopago/index.js';
import type { Job } from '../platform/queue/job.js';
import type { Fields } from '../platform/values/fields.js';
import { isOnlyFromPanel, isOnlyFromSandbox, type SyncFlags, type SyncPayload } from './sync-payload.js';

/** The id that Mercado Pago's panel makes up, and the date of its fixed body. */
const PANEL_ID = '123456';
const PANEL_DATE = '2021-11-01';
/** A sandbox resource can be a moment late, so its notification is not taken for a test at once. */
const SANDBOX_ATTEMPTS = 5;

/** Where a notification may come from. */
export function sourceFlags(id: string, body: Fields): SyncFlags {
  const isFixedBody = body.text('id') === PANEL_ID && body.text('date_created')?.startsWith(PANEL_DATE);
  if (id === PANEL_ID || isFixedBody) return { $panel: true };
  return body.flag('live_mode') === false ? { $test: true } : { $live: true };
}

/** Whether the job failed only because it was a test. A failure of another path than the resource's is a real one. */
export function isPanelTest(error: unknown, { payload, attempts }: Job<SyncPayload>): boolean {
  const isOwnPath = error instanceof ApiError && error.details.path?.endsWith(`/${payload.$target.id}`) === true;
  if (isOnlyFromPanel(payload)) return error instanceof SellerNotConnected || (isOwnPath && isRefusal(error));
  return isOwnPath && isNotFound(error) && isOnlyFromSandbox(payload) && attempts + 1 >= SANDBOX_ATTEMPTS;
}
