import { isDeepStrictEqual } from 'node:util';
import { DAY_MS } from '../clock.js';
import type { Context, KeyRule, Respond } from './action.js';
import { Refusal } from './refusal.js';

interface Request {
  path: string;
  json: unknown;
}

const MAX_ORDERS_KEY_LENGTH = 128;

/** Remembers the actions that happened, by their keys. A refused request does not use up its key. */
export class Idempotency {
  private readonly done = new Map<string, { request: Request; respond: Respond; forgetAt: number }>();

  /** Calls `perform`, unless the key's action has already happened. */
  once(
    rule: KeyRule,
    request: Request,
    context: Context,
    perform: () => Respond,
  ): { respond: Respond; isRepeat: boolean } {
    const key = String(context.headers['x-idempotency-key'] ?? '');
    checkKey(rule, key, context);
    if (rule === 'ignored' || key === '') return { respond: perform(), isRepeat: false };

    const now = context.world.clock.now();
    const scope = JSON.stringify([context.sellerId, rule === 'orders' ? rule : request.path, key]);
    const first = this.done.get(scope);
    if (first && now < first.forgetAt) {
      if (rule === 'orders' && !isDeepStrictEqual(first.request, request)) {
        const reason = { status: 409, code: 'idempotency_key_already_used' };
        throw new Refusal('The X-Idempotency-Key was already used for another request', reason);
      }
      return { respond: first.respond, isRepeat: true };
    }
    const respond = perform();
    this.done.set(scope, { request, respond, forgetAt: now + DAY_MS });
    return { respond, isRepeat: false };
  }
}

export function limitKeyLength({ headers }: Context, length: number): void {
  if (String(headers['x-idempotency-key']).length <= length) return;
  const reason = { code: 'invalid_idempotency_key_length' };
  throw new Refusal(`The header X-Idempotency-Key must have at most ${length} characters`, reason);
}

function checkKey(rule: KeyRule, key: string, context: Context): void {
  if (key === '' && (rule === 'required' || rule === 'orders')) {
    throw new Refusal('The header X-Idempotency-Key is required', { cause: 4292, code: 'empty_required_header' });
  }
  if (rule !== 'orders') return;
  limitKeyLength(context, MAX_ORDERS_KEY_LENGTH);
  const { faults } = context.world;
  if (faults.occurs('resourceLocked')) {
    throw new Refusal('The key is locked. Try again', { status: 423, code: 'resource_locked' });
  }
  if (faults.occurs('idempotencyValidationFailed')) {
    throw new Refusal('The key could not be checked. Try again', {
      status: 500,
      code: 'idempotency_validation_failed',
    });
  }
}
