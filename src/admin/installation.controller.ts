import { Get, HttpCode, NotFoundException, Post, Req } from '@nestjs/common';
import { Accounts, type Mode } from '../mercadopago/index.js';
import { type Access, accessOf, type AdminRequest } from '../platform/http/access.js';
import { AdminController } from '../platform/http/admin.guard.js';
import { Input, IsText } from '../platform/http/input.js';
import { operatorOf } from '../platform/http/login.js';
import { Routes } from '../platform/host/routes/routes.js';
import { type Application, Settings } from '../platform/settings/settings.js';
import { TopicRegistry } from '../sync/index.js';

class ApplicationBody {
  @IsText() app!: string;
}

interface ApplicationItem {
  name: string;
  webhookPath: string;
  /** Without the URL key. Null unless `publicUrl` is set. */
  webhookUrl: string | null;
  oauth: boolean;
  /** Whether the application has a URL key. */
  urlKey: boolean;
}

export interface Installation {
  /** What the caller's token or login may do. */
  access: Access;
  /** The person whom the option `authenticate` named. Null for a token. */
  actor: string | null;
  /** Null until Recibo has identified the account of the access token. */
  mode: Mode | null;
  publicUrl: string | null;
  /** The dashboard's path, with the host's global prefix. */
  dashboardPath: string | null;
  /** Whether this process accepts `POST statement-fetches`. */
  fetchesStatements: boolean;
  /** Whether this process accepts requests for refunds. */
  makesRefunds: boolean;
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
      access: operatorOf(request)?.access ?? accessOf(request, this.settings)!,
      actor: operatorOf(request)?.actor ?? null,
      mode: await this.accounts.storedMode(),
      publicUrl: this.settings.publicUrl ?? null,
      dashboardPath: this.routes.dashboardPath ?? null,
      fetchesStatements: this.settings.statements === 'daily',
      makesRefunds: this.settings.refunds === 'on',
      applications: [...this.settings.applications.values()].map((application) => this.toItem(application)),
      topics: this.topics
        .all()
        .map(({ name }) => name)
        .sort(),
    };
  }

  /** Returns an application's URL key. It is a POST so that it needs the full token, and is in the audit record. */
  @Post('url-key')
  @HttpCode(200)
  urlKey(@Input('body', ApplicationBody) { app }: ApplicationBody): { urlKey: string } {
    const urlKey = this.settings.applications.get(app)?.urlKey;
    if (!urlKey) throw new NotFoundException(`No application named ${app} has a URL key`);
    return { urlKey };
  }

  private toItem({ name, oauth, urlKey }: Application): ApplicationItem {
    const webhookPath = this.routes.webhookPath(name);
    return { name, webhookPath, webhookUrl: this.publicUrlOf(webhookPath), oauth: !!oauth, urlKey: !!urlKey };
  }

  /** The path has the host's global prefix, and the public URL may end in it too. */
  private publicUrlOf(path: string): string | null {
    const { publicUrl, webhookPath } = this.settings;
    if (!publicUrl) return null;
    const prefix = path.slice(0, path.lastIndexOf(`/${webhookPath}`));
    return publicUrl + (new URL(publicUrl).pathname.endsWith(prefix) ? path.slice(prefix.length) : path);
  }
}
