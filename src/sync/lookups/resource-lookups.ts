import { BadRequestException, ConflictException, Injectable, ServiceUnavailableException } from '@nestjs/common';
import { type Account, Accounts, ApiError, isNotFound, withinDeadline } from '../../mercadopago/index.js';
import { LookupDatabase } from '../../platform/database/pools.js';
import { validated } from '../../platform/http/input.js';
import { DEFAULT_LIMIT, type Page, toPage } from '../../platform/http/paging.js';
import { SellerAliases } from '../../platform/http/seller-aliases.js';
import { Settings } from '../../platform/settings/settings.js';
import { ManualSyncs } from '../manual-syncs.js';
import { Refreshes } from '../refresh/refreshes.js';
import { type ResourceItem, toResourceItem } from '../resource-routes.js';
import { SyncRunner } from '../sync-runner.js';
import { TopicRegistry } from '../topic-registry.js';
import { isIdOf, kindOfTopic, type Topic } from '../topic.js';
import { findResources } from './find-resources.js';
import { FilterInput, RefreshInput, ResourceId, ScopeInput } from './lookup-input.js';

/** Reads and refreshes stored resources of any kind. It validates its arguments, because they come from a host's code. */
@Injectable()
export class ResourceLookups {
  constructor(
    private readonly database: LookupDatabase,
    private readonly settings: Settings,
    private readonly accounts: Accounts,
    private readonly topics: TopicRegistry,
    private readonly syncs: ManualSyncs,
    private readonly runner: SyncRunner,
    private readonly refreshes: Refreshes,
    private readonly aliases: SellerAliases,
  ) {}

  async get(kind: string, id: string, scope: ScopeInput): Promise<ResourceItem | undefined> {
    validated(ResourceId, { id });
    const owner = await this.ownerOf(validated(ScopeInput, scope));
    const rows = await findResources(this.database, { id, kind: await this.checkedKind(kind), ...owner }, 10);
    if (rows.length <= 1) return rows.map(toResourceItem)[0];
    const sellers = rows.map(({ sellerId }) => sellerId).join(', ');
    throw new ConflictException(`Several sellers have this ${kind}. Give sellerId, one of: ${sellers}`);
  }

  async find(kind: string, filter: object): Promise<Page<ResourceItem>> {
    const { limit: asked, ...rest } = filter as FilterInput;
    const { limit = DEFAULT_LIMIT, ...criteria } = validated(FilterInput, { ...rest, limit: asked ?? DEFAULT_LIMIT });
    const owner = await this.ownerOf(criteria);
    const rows = await findResources(
      this.database,
      { ...criteria, kind: await this.checkedKind(kind), ...owner },
      limit + 1,
    );
    return toPage(rows, limit, ({ position }) => position, toResourceItem);
  }

  refresh(kind: string, id: string, options: RefreshInput): Promise<ResourceItem | undefined> {
    return withinDeadline(this.settings.timings.deadlineMs, async (signal) => {
      const { parentId, ...scope } = validated(RefreshInput, options);
      const stored = await this.get(kind, id, scope);
      // An id of the retired API can have the form of a current id. Only a stored resource justifies a second call.
      const topics = this.topicsOf(kind, id).slice(0, stored ? undefined : 1);
      if (topics.length === 0) return stored;
      const { mode, sellerId: named } = await this.ownerOf(scope);
      const sellerId = stored?.sellerId ?? named ?? (await this.ownSellerId());
      const run = async ({ app }: Account): Promise<void> => {
        for (const { name: topic } of topics) {
          const job = await this.syncs.jobFor({ topic, id, sellerId, app, parentId });
          if (await isFound(this.runner.runNow(job, signal), id)) return;
        }
      };
      await this.refreshes.share({ subject: `resource/${kind}/${id}`, sellerId, mode, signal, run });
      return this.get(kind, id, { sellerId, mode });
    });
  }

  /** An urgent topic, such as a fraud alert, adds a fact that no fetch can confirm. */
  private topicsOf(kind: string, id: string): Topic[] {
    const fitting = this.topics.all().filter((topic) => stores(topic, kind) && isIdOf(topic, id));
    const fetching = fitting.filter((topic) => !topic.urgent || topic.name === kind);
    return [...fetching.filter(({ isRetired }) => !isRetired), ...fetching.filter(({ isRetired }) => isRetired)];
  }

  private async checkedKind(kind: string): Promise<string> {
    const topics = this.topics.all();
    // A host's module can read before the topics are registered.
    if (topics.length === 0 || topics.some((topic) => stores(topic, kind))) return kind;
    if (/^\w+$/.test(kind) && (await findResources(this.database, { kind }, 1)).length > 0) return kind;
    throw new BadRequestException(`kind must be one of: ${[...new Set(topics.map(kindOfTopic))].sort().join(', ')}`);
  }

  private async ownerOf({ sellerId, mode }: ScopeInput): Promise<{ sellerId?: string; mode: 'live' | 'test' }> {
    return {
      sellerId: sellerId && (await this.aliases.idOf(sellerId)),
      mode: mode ?? (await this.accounts.installationMode().catch(explainOutage)),
    };
  }

  private async ownSellerId(): Promise<string> {
    const { name, accessToken } = this.settings.defaultApplication;
    if (!accessToken) throw new BadRequestException('sellerId is needed, because MP_ACCESS_TOKEN is not set');
    return (await this.accounts.own(name).catch(explainOutage)).sellerId;
  }
}

/** A topic that names no kind is often the plural of the one that it stores. */
function stores(topic: Topic, kind: string): boolean {
  return kindOfTopic(topic) === kind || (topic.kind === undefined && topic.name === `${kind}s`);
}

/** Only a 404 for the resource itself means "not found". A 404 for a related resource is a failure. */
async function isFound(sync: Promise<void>, id: string): Promise<boolean> {
  try {
    await sync;
    return true;
  } catch (error) {
    if (isNotFound(error) && (error as ApiError).details.path?.endsWith(`/${id}`)) return false;
    throw error;
  }
}

function explainOutage(error: unknown): never {
  if (!(error instanceof ApiError)) throw error;
  throw new ServiceUnavailableException(`Recibo needs Mercado Pago to identify the account. ${error.message}`);
}
