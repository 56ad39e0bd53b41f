import type Big from 'big.js';
import { parseAmount } from '../money.js';
import type { Fields } from '../wire.js';
import { parseDuration } from './formats.js';
import { type Reason, Refusal } from './refusal.js';

const WRONG_TYPE = { code: 'property_type' };

const MONEY =
  'amount|total|fee|pric|cost|coupon|campaign|discount|tax|currency|instal|interest|deduction|split|disburs';
const ACTIONS = 'capture|release|refund|status|mode|token|method|shipping|collector|transaction|quantity';
const TIME = 'date|expir|time|day|month|year|trial|billing|repetition|frequency|recurring|schedule';
const MONEY_OR_TIME = new RegExp([MONEY, ACTIONS, TIME].join('|'), 'i');

/**
 * A JSON object of a request. A wrong field throws a `Refusal` that names it. It remembers which fields were read, so
 * that `refuseUnread` can refuse the others.
 */
export class Input {
  readonly json: Fields;
  private readonly read = new Map<string, Input[]>();

  constructor(
    value: unknown,
    private readonly path = '',
  ) {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      throw new Refusal(`${path || 'The body'} must be a JSON object`, WRONG_TYPE);
    }
    this.json = value as Fields;
  }

  static parse(body: string): Input {
    try {
      return new Input(JSON.parse(body || '{}'));
    } catch {
      throw new Refusal('The body must be a JSON object', { code: 'json_syntax_error' });
    }
  }

  /** Accepts fields that decide neither money nor time, with all that is inside them. */
  describes(...names: string[]): this {
    for (const name of names) this.read.set(name, []);
    return this;
  }

  /** The Orders API refuses every field that it does not know. The older APIs ignore them, and so did earlier releases. */
  refuseUnread(which: 'all' | 'money or time' = 'money or time'): void {
    for (const [name, value] of Object.entries(this.json)) {
      if (!this.read.has(name) && !isBlank(value) && (which === 'all' || mayDecide(name, value))) {
        this.refuse(name, 'is not supported by the simulator in this request', { code: 'unsupported_properties' });
      }
      for (const child of this.read.get(name) ?? []) child.refuseUnread(which);
    }
  }

  refuse(name: string, rule: string, reason?: Reason): never {
    throw new Refusal(`${this.pathTo(name)} ${rule}`, reason);
  }

  missing(name: string): never {
    return this.refuse(name, 'is required', { code: 'required_properties' });
  }

  pathTo(name: string): string {
    return this.path ? `${this.path}.${name}` : name;
  }

  has(name: string): boolean {
    return this.json[name] != null && this.json[name] !== '';
  }

  /** Whether an optional amount asks for nothing. If so, the field counts as read. */
  isZero(name: string): boolean {
    const value = this.json[name];
    const isZero = !this.has(name) || value === 0 || (typeof value === 'string' && /^0(\.0+)?$/.test(value));
    if (isZero) this.describes(name);
    return isZero;
  }

  object(name: string): Input {
    const child = this.read.get(name)?.[0] ?? new Input(this.json[name] ?? {}, this.pathTo(name));
    this.read.set(name, [child]);
    return child;
  }

  /** An object of which every field is accepted, such as `metadata`. */
  description(name: string): Input {
    return new Input(this.take(name) ?? {}, this.pathTo(name));
  }

  list(name: string): Input[] {
    const list = this.optionalList(name);
    return list.length > 0 ? list : this.refuse(name, 'must be a list that is not empty');
  }

  optionalList(name: string): Input[] {
    const children = this.array(name).map((element, index) => new Input(element, `${this.pathTo(name)}[${index}]`));
    this.read.set(name, children);
    return children;
  }

  texts(name: string): string[] {
    const list = this.array(name);
    return list.every((one) => typeof one === 'string') ? list : this.refuse(name, 'must hold strings', WRONG_TYPE);
  }

  text(name: string): string | undefined {
    const value = this.take(name);
    return value === undefined || typeof value === 'string' ? value : this.refuse(name, 'must be a string', WRONG_TYPE);
  }

  requiredText(name: string): string {
    return this.text(name) ?? this.missing(name);
  }

  /** A string that passes a check. `rule` completes the sentence "It must be ...". */
  checked(name: string, isValid: (text: string) => boolean, rule: string): string | undefined {
    const text = this.text(name);
    return text === undefined || isValid(text) ? text : this.refuse(name, `must be ${rule}`);
  }

  oneOf<const Value extends string>(name: string, values: readonly Value[]): Value | undefined {
    const isListed = (text: string): boolean => values.some((value) => value === text);
    return this.checked(name, isListed, `${values.join(' or ')} in the simulator`) as Value | undefined;
  }

  flag(name: string): boolean | undefined {
    const value = this.take(name);
    if (value === undefined || typeof value === 'boolean') return value;
    return this.refuse(name, 'must be true or false', WRONG_TYPE);
  }

  time(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    return (/^\d{4}-\d\d-\d\dT/.test(text) && Date.parse(text)) || this.refuse(name, 'must be an ISO 8601 time');
  }

  futureTime(name: string, now: number): number | undefined {
    const time = this.time(name);
    return time === undefined || time > now ? time : this.refuse(name, 'must be in the future');
  }

  /** In milliseconds. */
  duration(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    return parseDuration(text) || this.refuse(name, 'must be an ISO 8601 duration above zero, such as PT30M');
  }

  count(name: string): number | undefined {
    const value = this.take(name);
    if (value === undefined || (typeof value === 'number' && Number.isSafeInteger(value) && value > 0)) return value;
    return this.refuse(name, 'must be an integer above zero');
  }

  /** The classic APIs take an amount as a number, and the Orders API as a string. */
  amount(name: string, currency: string, type: 'number' | 'string' = 'number', reason?: Reason): Big {
    const value = this.take(name);
    const rule = `must be a ${type} above zero`;
    if (typeof value !== type) {
      this.refuse(name, rule, { code: value === undefined ? 'required_properties' : 'property_type', ...reason });
    }
    if (Number(value) <= 0) this.refuse(name, rule, reason);
    try {
      return parseAmount(String(value), currency);
    } catch (error) {
      return this.refuse(name, `is invalid: ${(error as Error).message}`, reason);
    }
  }

  private array(name: string): unknown[] {
    const value = this.take(name) ?? [];
    return Array.isArray(value) ? value : this.refuse(name, 'must be a list', WRONG_TYPE);
  }

  private take(name: string): unknown {
    this.describes(name);
    return this.has(name) ? this.json[name] : undefined;
  }
}

function mayDecide(name: string, value: unknown): boolean {
  const inner = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return MONEY_OR_TIME.test(name) || inner.some(([innerName, innerValue]) => mayDecide(innerName, innerValue));
}

/** Not 0 or false, which can decide money: an ignored `amount: 0` would refund everything. */
function isBlank(value: unknown): boolean {
  return value === null || value === '' || (typeof value === 'object' && Object.values(value).every(isBlank));
}
