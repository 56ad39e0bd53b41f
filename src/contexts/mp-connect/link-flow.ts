import { randomBytes } from 'node:crypto';
import { BadRequestException, Injectable, Logger } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { databaseTime } from '../../platform/database/database-time.js';
import { Database } from '../../platform/database/database.js';
import { mountedPath } from '../../platform/host/routes/mounted-path.js';
import { Settings } from '../../platform/settings/settings.js';
import { describeError } from '../../platform/values/errors.js';
import { sha256 } from '../../platform/values/secrets.js';
import { HOUR } from '../../platform/values/time.js';
import { Connector } from './connector.js';
import { checkAlias, chooseApplication } from './oauth-applications.js';
import { OAuthClient } from './oauth-client.js';
import { Vault } from './vault.js';

/** The options of `ReciboSellers.createLink`. */
export interface LinkOptions {
  /** Default: the default application, or else the only one that uses OAuth. */
  app?: string;
  /** Your own name for the seller who uses the link. If another seller has this alias, that seller loses it. */
  alias?: string;
  /**
   * Your own page, to which the seller returns. Recibo adds `status` to its query: `connected`, `denied` or `refused`. Never
   * take this URL from the browser. Without it, the seller sees a plain page of Recibo's.
   */
  returnUrl?: string;
}

/** A link that connects one seller. */
export interface SellerLink {
  /** The URL to send the seller to. It works only once. */
  url: string;
  /** The redirect URL that the application must have in Mercado Pago's panel. */
  redirectUri: string;
  expiresAt: string;
}

export type LinkOutcome = 'connected' | 'denied' | 'stale' | 'refused' | 'unavailable';

interface LinkRow {
  digest: Buffer;
  app: string;
  alias: string | null;
  redirectUri: string;
  verifier: Buffer;
  expiresAt: Date;
  returnUrl: string | null;
}

export const CALLBACK_PATH = 'oauth/mercadopago/callback';

const LIFETIME_MS = HOUR;

const TAKE = `
  DELETE FROM recibo.seller_links WHERE state_digest = $1 AND expires_at > now()
  RETURNING state_digest AS digest, app, alias, redirect_uri AS "redirectUri", verifier, expires_at AS "expiresAt",
    return_url AS "returnUrl"`;

/** The authorization code flow, with PKCE. */
@Injectable()
export class LinkFlow {
  private readonly logger = new Logger('Recibo');

  constructor(
    private readonly settings: Settings,
    private readonly config: ApplicationConfig,
    private readonly database: Database,
    private readonly vault: Vault,
    private readonly oauth: OAuthClient,
    private readonly connector: Connector,
  ) {}

  async begin(options: LinkOptions): Promise<SellerLink> {
    const { name: app, oauth } = chooseApplication(this.settings, options.app);
    const alias = checkAlias(options.alias);
    const [redirectUri, returnUrl] = [this.redirectUri(), checkReturnUrl(options.returnUrl)];
    const state = randomBytes(32).toString('base64url');
    const verifier = randomBytes(32).toString('base64url');
    const expiresAt = new Date((await databaseTime(this.database)) + LIFETIME_MS);
    const sealed = this.vault.seal(verifier, `link ${app}`);
    await this.save({ digest: sha256(state), app, alias, redirectUri, verifier: sealed, expiresAt, returnUrl });

    const url = new URL(this.settings.authorizationUrl);
    const query = {
      client_id: oauth.clientId,
      response_type: 'code',
      platform_id: 'mp',
      state,
      redirect_uri: redirectUri,
      code_challenge: sha256(verifier).toString('base64url'),
      code_challenge_method: 'S256',
    };
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
    return { url: url.href, redirectUri, expiresAt: expiresAt.toISOString() };
  }

  /** No `code` means that the seller said no. */
  async finish(state: string, code: string | undefined): Promise<{ outcome: LinkOutcome; returnUrl?: string | null }> {
    let link: LinkRow | undefined;
    try {
      [link] = await this.database.query<LinkRow>(TAKE, [sha256(state)]);
      if (!link) return { outcome: 'stale' };
      return { outcome: code ? await this.redeem(link, code) : 'denied', returnUrl: link.returnUrl };
    } catch (error) {
      this.logger.error(`A seller could not be connected: ${describeError(error)}`);
      // It connected nobody, so the seller may load the page again.
      if (link) await this.save(link).catch(() => undefined);
      return { outcome: 'unavailable' };
    }
  }

  private async redeem({ app, alias, redirectUri, verifier }: LinkRow, code: string): Promise<LinkOutcome> {
    const plainVerifier = this.vault.open(verifier, `link ${app}`);
    const grant = await this.connector.spend(() => this.oauth.exchange(app, code, plainVerifier, redirectUri));
    if (!grant) return 'refused';
    await this.connector.connectIssued({ app, alias, handedDigest: null }, grant);
    return 'connected';
  }

  private async save({ digest, app, alias, redirectUri, verifier, expiresAt, returnUrl }: LinkRow): Promise<void> {
    const values = [digest, app, alias, redirectUri, verifier, expiresAt, returnUrl];
    await this.database.query('INSERT INTO recibo.seller_links VALUES ($1, $2, $3, $4, $5, $6, $7)', values);
  }

  private redirectUri(): string {
    const { publicUrl } = this.settings;
    if (!publicUrl)
      throw new BadRequestException('A link needs RECIBO_PUBLIC_URL, the URL that the seller is redirected to');
    const path = `/${CALLBACK_PATH}`;
    const prefix = mountedPath(this.config, 'GET', path).slice(0, -path.length);
    return publicUrl + (new URL(publicUrl).pathname.endsWith(prefix) ? '' : prefix) + path;
  }
}

function checkReturnUrl(given: string | undefined): string | null {
  if (given === undefined) return null;
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password && url.href.length <= 2000)
    return url.href;
  throw new BadRequestException(
    'returnUrl must be a full http or https URL of at most 2,000 characters, with no credentials',
  );
}
