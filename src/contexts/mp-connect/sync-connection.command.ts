import { WorkerDatabase } from '../../platform/database/pools.js';
import { Settings } from '../../platform/settings/settings.js';
import { NUMERIC_ID, SyncCommand, TopicHandler, type TopicReading, type Wire } from '../../sync/index.js';
import { Refresher } from './refresher.js';
import { loadSeller, type SellerKey } from './seller-rows.js';
import { type Lapse, SellerStore } from './seller-store.js';

class SyncConnection extends SyncCommand {}

const WITHDRAWN: Lapse = { status: 'disconnected', origin: 'notification' };

function read({ query, body }: Wire): TopicReading {
  // Only ever set, so that an authorization which shares its job cannot hide a withdrawal.
  const mayBeWithdrawn = body.text('action') !== 'application.authorized' || undefined;
  const sellerId = body.text('user_id') ?? (query.get('data.id') || body.object('data').text('id'));
  return { sellerId, hints: { mayBeWithdrawn } };
}

/** The notification of an authorization has no tokens, so only a revocation has an effect. */
@TopicHandler(SyncConnection, {
  name: 'mp_connect',
  aliases: ['mp-connect'],
  kind: 'seller',
  idPattern: NUMERIC_ID,
  skipsUnknownSellers: true,
  read,
})
export class SyncConnectionHandler {
  constructor(
    private readonly settings: Settings,
    private readonly database: WorkerDatabase,
    private readonly refresher: Refresher,
    private readonly store: SellerStore,
  ) {}

  async execute({ sync }: SyncConnection): Promise<void> {
    const { app, hints } = sync;
    if (!hints.flag('mayBeWithdrawn') || !this.settings.applications.get(app)?.oauth) return;
    // The one documented example has the seller in both places.
    for (const id of new Set([sync.id, sync.sellerId])) {
      if (await this.survivesCheck({ app, id })) sync.lookAgain('soon');
    }
  }

  /** Disconnects the seller if both tokens are invalid. Returns false if the seller is unknown or disconnected. */
  private async survivesCheck(key: SellerKey): Promise<boolean> {
    let row = await loadSeller(this.database, key);
    if (!row || row.status === 'disconnected') return false;
    if (!(await this.refresher.isRefused(row))) return true;
    if (row.status === 'connected') row = await this.refresher.replace(row, WITHDRAWN);
    if (row.status === 'reauthorization_required') row = await this.store.lapse(row, WITHDRAWN);
    return row.status !== 'disconnected';
  }
}
