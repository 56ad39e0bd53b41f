import { Get, Req } from '@nestjs/common';
import { Accounts, type Mode } from '../mercadopago/index.js';
import { type Access, accessOf, type AdminRequest } from '../platform/http/access.js';
import { AdminController } from '../platform/http/admin.guard.js';
import { Routes } from '../platform/host/routes/routes.js';
import { type Application, Settings } from '../platform/settings/settings.js';
import { TopicRegistry } from '../sync/index.js';

interface ApplicationItem {
  name: string;
  webhookPath: string;
  oauth: boolean;
  /** Whether the application has a URL key. */
  urlKey: boolean;
}

export interface Installation {
  /** What the caller's token may do. */
  access: Access;
  /** Null until Recibo has identified the account of the access token. */
  mode: Mode | null;
  publicUrl: string | null;
  applications: ApplicationItem[];
  topics: string[];
}

@AdminController('installation')
export class InstallationController {
  constructor(
    private readonly accounts: Accounts,
    private readonly settings: Settings,
    private readonly topics: TopicRegistry,
    private readonly routes: Routes,
  ) {}

  /** Returns this installation's settings, without secrets. */
  @Get()
  async get(@Req() request: AdminRequest): Promise<Installation> {
    return {
      access: accessOf(request, this.settings)!,
      mode: await this.accounts.storedMode(),
      publicUrl: this.settings.publicUrl ?? null,
      applications: [...this.settings.applications.values()].map((application) => this.toItem(application)),
      topics: this.topics
        .all()
        .map(({ name }) => name)
        .sort(),
    };
  }

  private toItem({ name, oauth, urlKey }: Application): ApplicationItem {
    return { name, webhookPath: this.routes.webhookPath(name), oauth: !!oauth, urlKey: !!urlKey };
  }
}
