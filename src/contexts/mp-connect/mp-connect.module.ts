import { Global, Module } from '@nestjs/common';
import { EventsModule } from '../../events/index.js';
import { MercadoPagoModule } from '../../mercadopago/index.js';
import { SellerAliases } from '../../platform/http/seller-aliases.js';
import { QueueModule } from '../../platform/queue/queue.module.js';
import { CallbackController } from './callback.controller.js';
import { ConnectedAccounts } from './connected-accounts.js';
import { Connector } from './connector.js';
import { LinkFlow } from './link-flow.js';
import { OAuthClient } from './oauth-client.js';
import { ReciboSellers } from './recibo-sellers.js';
import { Refresher } from './refresher.js';
import { SellerChanges } from './seller-changes.js';
import { SellerConcerns } from './seller-concerns.js';
import { SellerStore } from './seller-store.js';
import { SellersController } from './sellers.controller.js';
import { StoredAliases } from './stored-aliases.js';
import { SyncConnectionHandler } from './sync-connection.command.js';
import { Upkeep } from './upkeep.js';
import { Vault } from './vault.js';

@Global()
@Module({
  imports: [EventsModule, MercadoPagoModule, QueueModule],
  controllers: [SellersController, CallbackController],
  providers: [
    SellerChanges,
    ConnectedAccounts,
    Connector,
    LinkFlow,
    OAuthClient,
    ReciboSellers,
    Refresher,
    SellerConcerns,
    SellerStore,
    SyncConnectionHandler,
    Upkeep,
    Vault,
    { provide: SellerAliases, useClass: StoredAliases },
  ],
  exports: [ReciboSellers, SellerAliases],
})
export class MpConnectModule {}
