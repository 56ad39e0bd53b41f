export const ASSUMPTIONS = [
  'routes',
  'searches',
  'responses',
  'statuses',
  'operation_types',
  'charges',
  'net_amounts',
  'orders',
  'search_results',
  'statement_labels',
] as const;

export type AssumptionName = (typeof ASSUMPTIONS)[number];

export interface AssumptionResult {
  name: AssumptionName;
  /** `passed` needs at least one case checked, and none failed or unchecked. */
  status: 'passed' | 'failed' | 'partly_checked' | 'not_checked';
  /** It includes those that failed. */
  checked: number;
  failed: number;
  unchecked: number;
  /** How often each cause occurred. A cause has no id, amount or name, so it can be shared. */
  causes: Record<string, number>;
  /** The ids of some that failed. */
  examples: string[];
}

const MAX_CAUSES = 20;
const MAX_EXAMPLES = 5;

/** Counts the cases in which one of Recibo's assumptions held, failed or could not be checked. */
export class Assumption {
  private readonly counts = { checked: 0, failed: 0, unchecked: 0 };
  private readonly causes = new Map<string, number>();
  private readonly examples: string[] = [];

  constructor(readonly name: AssumptionName) {}

  pass(count = 1): this {
    this.counts.checked += count;
    return this;
  }

  skip(count = 1): this {
    this.counts.unchecked += count;
    return this;
  }

  fail(cause: string, { id, count = 1 }: { id?: string; count?: number } = {}): this {
    if (count === 0) return this;
    this.counts.checked += count;
    this.counts.failed += count;
    const key = this.causes.has(cause) || this.causes.size < MAX_CAUSES ? cause : 'other';
    this.causes.set(key, (this.causes.get(key) ?? 0) + count);
    if (id !== undefined && this.examples.length < MAX_EXAMPLES && !this.examples.includes(id)) this.examples.push(id);
    return this;
  }

  /** Passes when there is no cause. */
  check(id: string, cause: string | undefined): this {
    return cause === undefined ? this.pass() : this.fail(cause, { id });
  }

  get result(): AssumptionResult {
    const { name, counts, examples } = this;
    return { name, status: statusOf(counts), ...counts, causes: Object.fromEntries(this.causes), examples };
  }
}

function statusOf({
  checked,
  failed,
  unchecked,
}: Record<'checked' | 'failed' | 'unchecked', number>): AssumptionResult['status'] {
  if (failed > 0) return 'failed';
  if (checked === 0) return 'not_checked';
  return unchecked > 0 ? 'partly_checked' : 'passed';
}

/** Quotes a status or another of Mercado Pago's terms in a cause. Any other text could be an id or a name. */
export function term(text: string): string {
  return /^[a-z_/:-]{1,80}$/.test(text) ? text : 'unquoted value';
}
