import { groupBy } from '../../platform/values/group-by.js';
import { type Amount, compare, negate, subtract, sum, ZERO } from '../../platform/values/money.js';
import type { Role } from './label-table.js';

/** What other lines say about a line. */
export interface Linked {
  /** The id that it belongs to: its own, or that of the sale whose hold it returns. */
  subjectId: string | null;
  /**
   * `freight` reverses return freight. `earlier_hold` returns a hold that no statement shows. `cancelled` adds up to
   * nothing with other lines of its id.
   */
  link: 'freight' | 'earlier_hold' | 'cancelled' | null;
}

export interface LinkableLine {
  referenceId: string;
  amount: Amount;
  role: Role | null;
  /** The ids of the lines just before and after it. */
  neighbours: readonly string[];
}

/** Mercado Pago returns some holds under an id of this length, in place of the sale's. */
const FOREIGN_ID_LENGTH = 10;

/** Takes a book's lines in order. Returns only those that have a link. */
export function findLinks<Line extends LinkableLine>(lines: readonly Line[]): Map<Line, Linked> {
  const holds = lines.filter(({ role }) => role === 'hold');
  const ofFreight = lines.filter(({ role }) => role === 'freight' || role === 'reversal');
  const reversals = [...groupBy(ofFreight, ({ referenceId }) => referenceId).values()].flatMap(freightReversals);
  return new Map([
    ...linkHoldReturns(holds),
    ...reversals.map((line): [Line, Linked] => [line, { subjectId: line.referenceId, link: 'freight' }]),
  ]);
}

/** A credit reverses freight when it equals one debit of that id, or all of them: a debit can be taken in pieces. */
function freightReversals<Line extends LinkableLine>(ofOneId: readonly Line[]): Line[] {
  let owed = ofOneId.filter(({ role }) => role === 'freight').map(({ amount }) => negate(amount));
  return ofOneId.filter(({ role, amount }) => {
    if (role !== 'reversal' || compare(amount, ZERO) <= 0) return false;
    const index = owed.findIndex((debit) => compare(debit, amount) === 0);
    if (index === -1 && compare(sum(owed), amount) !== 0) return false;
    owed = index === -1 ? [] : owed.toSpliced(index, 1);
    return true;
  });
}

function linkHoldReturns<Line extends LinkableLine>(lines: readonly Line[]): Map<Line, Linked> {
  const links = new Map<Line, Linked>();
  const open = new OpenHolds();
  const undecided: { line: Line; place: number }[] = [];
  const assign = (line: Line, sale: string): void => {
    open.close(sale);
    links.set(line, { subjectId: sale, link: null });
  };
  const linesToCome = groupBy(lines.toReversed(), ({ referenceId }) => referenceId);
  for (const [place, line] of lines.entries()) {
    const { referenceId, amount, neighbours } = line;
    const toCome = linesToCome.get(referenceId)!;
    toCome.pop();
    if (referenceId.length !== FOREIGN_ID_LENGTH || amount.startsWith('-') || open.has(referenceId)) {
      open.book(referenceId, amount, { place, returnsUnderOwnId: toCome.at(-1)?.amount.startsWith('-') === false });
      continue;
    }
    const sales = open.awaiting(amount);
    const likely = sales.size > 1 ? [...new Set(neighbours)].filter((sale) => sales.has(sale)) : [...sales.keys()];
    if (likely.length === 1) assign(line, likely[0]!);
    else if (sales.size > 0) undecided.push({ line, place });
    else links.set(line, { subjectId: referenceId, link: 'earlier_hold' });
  }
  // Later lines may have closed the other holds. Once there is a return for each that is left, any pairing is right.
  for (const [amount, equal] of groupBy(undecided, ({ line }) => line.amount)) {
    const stillOpen = [...open.awaiting(amount)].sort(([, one], [, other]) => one - other);
    let [heldEarlier, assigned] = [0, 0];
    for (const [index, { line, place }] of equal.entries()) {
      while ((stillOpen[heldEarlier]?.[1] ?? Infinity) < place) heldEarlier += 1;
      const left = heldEarlier - assigned;
      if (left > 0 && left <= equal.length - index) assign(line, stillOpen[assigned++]![0]);
    }
  }
  return links;
}

class OpenHolds {
  private readonly bySale = new Map<string, Amount>();
  private readonly byAmount = new Map<Amount, Map<string, number>>();
  private readonly firstPlaces = new Map<string, number>();

  has(sale: string): boolean {
    return this.bySale.has(sale);
  }

  /** The sales whose hold a foreign id with this amount may return, each with the place at which it first could. */
  awaiting(amount: Amount): ReadonlyMap<string, number> {
    return this.byAmount.get(sum([amount])) ?? new Map();
  }

  /** A debit adds to the sale's hold, and a credit returns it. */
  book(
    sale: string,
    amount: Amount,
    { place, returnsUnderOwnId }: { place: number; returnsUnderOwnId: boolean },
  ): void {
    const held = subtract(this.bySale.get(sale) ?? ZERO, amount);
    this.close(sale);
    if (compare(held, ZERO) <= 0) return;
    this.bySale.set(sale, held);
    if (returnsUnderOwnId) return;
    const since = this.firstPlaces.get(`${sale}/${held}`) ?? place;
    this.firstPlaces.set(`${sale}/${held}`, since);
    this.byAmount.set(held, (this.byAmount.get(held) ?? new Map<string, number>()).set(sale, since));
  }

  close(sale: string): void {
    this.byAmount.get(this.bySale.get(sale) ?? ZERO)?.delete(sale);
    this.bySale.delete(sale);
  }
}
