import { ConflictException, Get, NotFoundException, Post } from '@nestjs/common';
import { IsIn, IsString, Matches } from 'class-validator';
import { type Mode, modeOfAccount } from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsInstant, IsText, Optional } from '../../platform/http/input.js';
import { type Page, PageQuery, toPage } from '../../platform/http/paging.js';
import { SellerAliases } from '../../platform/http/seller-aliases.js';
import { Connector } from './connector.js';
import { LinkFlow, type SellerLink } from './link-flow.js';
import { selectSellers, type SellerRow, toSeller } from './seller-rows.js';
import type { Seller, SellerStatus } from './seller.js';
import { Vault } from './vault.js';

const IsToken = (): PropertyDecorator =>
  Matches(/^[!-~]{1,2048}$/, { message: '$property must be a token: plain ASCII with no spaces' });

class TargetBody {
  @Optional() @IsText() app?: string;
  @Optional() @IsText() alias?: string;
}

class LinkBody extends TargetBody {
  @Optional() @IsString() returnUrl?: string;
}

class TokensBody extends TargetBody {
  @IsToken() accessToken!: string;
  @Optional() @IsToken() refreshToken?: string;
  @IsInstant() expiresAt!: Date;
}

class SellerQuery extends PageQuery {
  @Optional() @IsText() app?: string;
  @Optional() @IsText() sellerId?: string;
  @Optional() @IsText() alias?: string;
  @Optional() @IsIn(['live', 'test']) mode?: Mode;
  @Optional() @IsIn(['connected', 'reauthorization_required', 'disconnected']) status?: SellerStatus;
}

class SellerPath {
  @IsText() id!: string;
}

class WhichQuery {
  @Optional() @IsText() app?: string;
  @Optional() @IsText() sellerId?: string;
}

interface SellerItem extends Seller {
  app: string;
  sellerId: string;
  mode: Mode;
  /** Null, like `keyIsCurrent`, once the tokens are erased. */
  expiresAt: string | null;
  /** Whether the tokens are encrypted with the first key of `RECIBO_ENCRYPTION_KEY`. */
  keyIsCurrent: boolean | null;
  /** Whether another system owns the token. Recibo never refreshes such a token. */
  borrowed: boolean;
}

const FILTERED = `
  ($1::bigint IS NULL OR s.position < $1) AND ($2::text IS NULL OR app = $2) AND ($3::text IS NULL OR id = $3)
  AND ($4::text IS NULL OR status = $4) AND ($5::text IS NULL OR ($5 = 'test') = (test_user IS TRUE OR test_token))
  AND ($6::text IS NULL OR (id, app) IN (SELECT seller_id, app FROM recibo.seller_aliases WHERE alias = $6))
  ORDER BY s.position DESC LIMIT $7`;

@AdminController('sellers')
export class SellersController {
  constructor(
    private readonly database: Database,
    private readonly vault: Vault,
    private readonly connector: Connector,
    private readonly flow: LinkFlow,
    private readonly aliases: SellerAliases,
  ) {}

  /** Lists sellers, newest first, with one item for each seller and application. */
  @Get()
  async list(@Input('query', SellerQuery) query: SellerQuery): Promise<Page<SellerItem>> {
    const { cursor, app, sellerId, status, mode, alias, limit } = query;
    const rows = await selectSellers(this.database, FILTERED, [cursor, app, sellerId, status, mode, alias, limit + 1]);
    return toPage(
      rows,
      limit,
      ({ position }) => position,
      (row) => this.toItem(row),
    );
  }

  /** Returns one seller, by id or alias. The response never includes tokens. */
  @Get(':id')
  async get(
    @Input('params', SellerPath) path: SellerPath,
    @Input('query', WhichQuery) { app, sellerId }: WhichQuery,
  ): Promise<SellerItem> {
    const id = await this.aliases.idOf(path.id, app);
    const where = 'id = $1 AND id = $2 AND ($3::text IS NULL OR app = $3) ORDER BY app';
    const [row, ...others] = await selectSellers(this.database, where, [id, sellerId ?? id, app]);
    if (!row) throw new NotFoundException(`No seller ${id} is stored`);
    if (others.length === 0) return this.toItem(row);
    const apps = [row, ...others].map((each) => each.app).join(', ');
    throw new ConflictException(`Several applications have this seller. Add ?app= with one of: ${apps}`);
  }

  /** Imports a seller's tokens that you already have. With no `refreshToken`, the token is borrowed. */
  @Post()
  async takeOver(@Input('body', TokensBody) body: TokensBody): Promise<SellerItem> {
    return this.toItem(await this.connector.takeOver(body));
  }

  /** Creates a link that connects a seller. */
  @Post('links')
  createLink(@Input('body', LinkBody) body: LinkBody): Promise<SellerLink> {
    return this.flow.begin(body);
  }

  private toItem(row: SellerRow): SellerItem {
    const { app, id, tokens, expiresAt } = row;
    const held = { expiresAt: tokens && expiresAt.toISOString(), keyIsCurrent: tokens && this.vault.isCurrent(tokens) };
    return { ...toSeller(row), app, sellerId: id, mode: modeOfAccount(row), borrowed: row.borrowed, ...held };
  }
}
