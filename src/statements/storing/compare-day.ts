import { type Amount, compare, isZero, negate, sum, ZERO } from '../../platform/values/money.js';

export interface DayVersion {
  format: string;
  opening: Amount;
  /** Whether its statement ends here, so that the day may not have ended when the file was made. */
  isLast: boolean;
  lines: readonly { referenceId: string | null; amount: Amount }[];
}

/** `growth` is 1 when the given version is longer than the stored one, -1 when it is shorter, and else 0. */
export type Comparison = { growth: -1 | 0 | 1 } | { conflict: string };

/** Two formats split one movement into different lines, so versions are compared by their net for each id. */
export function compareDay(stored: DayVersion, given: DayVersion): Comparison {
  if (compare(stored.opening, given.opening) !== 0) {
    return { conflict: `the day opens with ${given.opening} in this file, and with ${stored.opening} there` };
  }
  const difference = new Nets(stored.lines);
  given.lines.forEach((line) => difference.take(line));
  const [id] = difference.ids();
  if (id === undefined) {
    const hasMore = stored.isLast && given.format === stored.format && given.lines.length > stored.lines.length;
    return { growth: hasMore ? 1 : 0 };
  }
  if (stored.isLast && startsWith(given, stored)) return { growth: 1 };
  if (given.isLast && startsWith(stored, given)) return { growth: -1 };
  const netIn = ({ lines }: DayVersion): Amount =>
    sum(lines.filter(({ referenceId }) => referenceId === id).map(({ amount }) => amount));
  const subject = id === null ? 'the lines with no id' : `the lines of ${id}`;
  return { conflict: `${subject} add up to ${netIn(given)} in this file, and to ${netIn(stored)} there` };
}

function startsWith(longer: DayVersion, shorter: DayVersion): boolean {
  const left = new Nets(shorter.lines);
  for (const line of longer.lines) {
    if (left.isEmpty()) return true;
    left.take(line);
  }
  return false;
}

/** The net of each id, less those that are zero. */
class Nets {
  private readonly byId = new Map<string | null, Amount>();

  constructor(lines: DayVersion['lines']) {
    for (const { referenceId, amount } of lines) this.add(referenceId, amount);
  }

  take({ referenceId, amount }: DayVersion['lines'][number]): void {
    this.add(referenceId, negate(amount));
  }

  ids(): Iterable<string | null> {
    return this.byId.keys();
  }

  isEmpty(): boolean {
    return this.byId.size === 0;
  }

  private add(id: string | null, amount: Amount): void {
    const net = sum([this.byId.get(id) ?? ZERO, amount]);
    if (isZero(net)) this.byId.delete(id);
    else this.byId.set(id, net);
  }
}
