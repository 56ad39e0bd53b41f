import { type Amount, compare, isZero, negate, sum, ZERO } from '../../platform/values/money.js';

export interface ComparedLine {
  referenceId: string | null;
  amount: Amount;
}

export interface DayVersion {
  format: string;
  opening: Amount;
  /** Whether its statement ends here, so that the day may not have ended when the file was made. */
  isLast: boolean;
  batches(): AsyncIterable<readonly ComparedLine[]>;
}

/** `growth` is 1 when the given version is longer than the stored one, -1 when it is shorter, and else 0. */
export type Comparison = { growth: -1 | 0 | 1 } | { conflict: string };

/** Two formats split one movement into different lines, so versions are compared by their net for each id. */
export async function compareDay(stored: DayVersion, given: DayVersion): Promise<Comparison> {
  if (compare(stored.opening, given.opening) !== 0) {
    return { conflict: `the day opens with ${given.opening} in this file, and with ${stored.opening} there` };
  }
  const { differingId: id, extraLines } = await subtractVersions(stored, given);
  if (id === undefined) return { growth: stored.isLast && given.format === stored.format && extraLines > 0 ? 1 : 0 };
  if (stored.isLast && (await startsWith(given, stored))) return { growth: 1 };
  if (given.isLast && (await startsWith(stored, given))) return { growth: -1 };
  const subject = id === null ? 'the lines with no id' : `the lines of ${id}`;
  return {
    conflict: `${subject} add up to ${await netOf(id, given)} in this file, and to ${await netOf(id, stored)} there`,
  };
}

async function subtractVersions(
  stored: DayVersion,
  given: DayVersion,
): Promise<{ differingId: string | null | undefined; extraLines: number }> {
  const difference = await Nets.of(stored);
  for await (const lines of given.batches()) for (const line of lines) difference.take(line);
  const [differingId] = difference.ids();
  return { differingId, extraLines: -difference.lineCount };
}

async function startsWith(longer: DayVersion, shorter: DayVersion): Promise<boolean> {
  const left = await Nets.of(shorter);
  for await (const lines of longer.batches()) {
    for (const line of lines) {
      if (left.isEmpty()) return true;
      left.take(line);
    }
  }
  return false;
}

async function netOf(id: string | null, version: DayVersion): Promise<Amount> {
  let net = ZERO;
  for await (const lines of version.batches()) {
    net = sum([net, ...lines.filter(({ referenceId }) => referenceId === id).map(({ amount }) => amount)]);
  }
  return net;
}

/** The net of each id. An id whose net is zero is left out. */
class Nets {
  /** The lines that were added, minus those that were taken. */
  lineCount = 0;
  private readonly byId = new Map<string | null, Amount>();

  static async of(version: DayVersion): Promise<Nets> {
    const nets = new Nets();
    for await (const lines of version.batches()) {
      for (const { referenceId, amount } of lines) nets.add(referenceId, amount);
      nets.lineCount += lines.length;
    }
    return nets;
  }

  take({ referenceId, amount }: ComparedLine): void {
    this.add(referenceId, negate(amount));
    this.lineCount -= 1;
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
