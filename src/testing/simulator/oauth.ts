import { createHash } from 'node:crypto';
import { MINUTE_MS } from './clock.js';
import { failure, ok, type Reply } from './replies.js';
import { TOKEN_LIFETIME_DAYS, type SellerCredentials, type Sellers } from './sellers.js';
import { bareId, randomHex, type Fields } from './wire.js';

interface Consent {
  sellerId: string;
  redirectUri: string;
  challenge: string | undefined;
  method: string;
  expiresAt: number;
}

const CODE_LIFETIME_MS = 10 * MINUTE_MS;
const VERIFIER = /^[\w.~-]{43,128}$/;

/** The authorization server of one application. */
export class OAuth {
  private readonly consents = new Map<string, Consent>();

  constructor(
    private readonly sellers: Sellers,
    readonly clientId: string,
    readonly clientSecret: string,
  ) {}

  /** The seller agrees; returns the URL that the browser is sent back to. */
  authorize(query: Record<string, string>, sellerId: string): string {
    const { redirect_uri: redirectUri = '', code_challenge: challenge, state } = query;
    const method = query.code_challenge_method ?? 'plain';
    if (query.client_id !== this.clientId) throw new RangeError("client_id is not the simulator's clientId");
    if (query.response_type !== 'code') throw new RangeError('response_type must be code');
    if (!URL.canParse(redirectUri)) throw new RangeError('redirect_uri must be an absolute URL');
    if (method !== 'S256' && method !== 'plain') throw new RangeError('code_challenge_method must be S256 or plain');

    const code = `TG-code-${randomHex(24)}`;
    this.consents.set(code, { sellerId, redirectUri, challenge, method, expiresAt: Date.now() + CODE_LIFETIME_MS });
    const callback = new URL(redirectUri);
    callback.searchParams.set('code', code);
    if (state !== undefined) callback.searchParams.set('state', state);
    return callback.href;
  }

  redirect(query: Record<string, string>, sellerId: string): Reply {
    try {
      return { status: 302, headers: { location: this.authorize(query, sellerId) } };
    } catch (error) {
      if (error instanceof RangeError) return failure(400, 'invalid_request', error.message);
      throw error;
    }
  }

  token(body: string): Reply {
    const form = readForm(body);
    if (String(form.client_id) !== this.clientId || form.client_secret !== this.clientSecret) {
      return failure(400, 'invalid_client', 'Unknown client_id or wrong client_secret');
    }
    switch (form.grant_type) {
      case 'authorization_code':
        return tokenReply(this.exchange(form));
      case 'refresh_token':
        return tokenReply(this.sellers.refresh(String(form.refresh_token)));
      default:
        return failure(400, 'unsupported_grant_type', 'grant_type must be authorization_code or refresh_token');
    }
  }

  private exchange(form: Fields): SellerCredentials | undefined {
    const consent = this.consents.get(String(form.code));
    this.consents.delete(String(form.code));
    if (!consent || consent.expiresAt <= Date.now() || consent.redirectUri !== form.redirect_uri) return undefined;
    return proves(form.code_verifier, consent) ? this.sellers.grant({ sellerId: consent.sellerId }) : undefined;
  }
}

function proves(verifier: unknown, { challenge, method }: Consent): boolean {
  if (challenge === undefined) return true;
  if (typeof verifier !== 'string' || !VERIFIER.test(verifier)) return false;
  return challenge === (method === 'S256' ? createHash('sha256').update(verifier).digest('base64url') : verifier);
}

function tokenReply(credentials: SellerCredentials | undefined): Reply {
  if (!credentials) return failure(400, 'invalid_grant', 'The grant is wrong, expired, revoked or already used');
  return ok({
    access_token: credentials.accessToken,
    refresh_token: credentials.refreshToken,
    token_type: 'Bearer',
    expires_in: TOKEN_LIFETIME_DAYS * 86_400,
    scope: 'offline_access read write',
    user_id: bareId(credentials.sellerId),
    public_key: `APP_USR-simulated-public-${credentials.sellerId}`,
    live_mode: true,
  });
}

// The endpoint takes JSON and form encoding alike.
function readForm(body: string): Fields {
  try {
    return { ...(JSON.parse(body) as Fields) };
  } catch {
    return Object.fromEntries(new URLSearchParams(body));
  }
}
