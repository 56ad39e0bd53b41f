import { formatCents, parseCents, type ThreeDigits } from './amounts.js';
import type { Contents, Figures, Movement, Summary } from './contents.js';
import { unreadable } from './errors.js';
import type { Pacer } from './pacer.js';
import type { Cell } from './table.js';

/** In cents, with one amount and one withheld tax for each movement. */
export interface Sums {
  opening: bigint;
  closing: bigint;
  amounts: BigInt64Array;
  taxes: BigInt64Array;
}

interface Walk extends Sums {
  /** As the lines state them, before any fee. */
  credits: bigint;
  debits: bigint;
  netCredits: bigint;
}

/** Checks a file's totals and every running balance, under one reading of its numbers. */
export class Addition {
  constructor(
    private readonly contents: Contents,
    private readonly threeDigits: ThreeDigits,
    private readonly pacer: Pacer,
  ) {}

  async check(): Promise<Sums> {
    const { summary, openingRow, totalRow, movements } = this.contents;
    const last = movements.last ?? openingRow;
    const walk = await this.walk(this.opening(), summary !== undefined && (await this.isGross(summary)));
    if (summary) this.checkSummary(summary, walk);
    else if (totalRow) this.checkTotalRow(totalRow, walk);
    else if (last?.balance === '') {
      throw unreadable(`The file ends at row ${last.row} with no total and no balance. It was cut short.`);
    }
    return walk;
  }

  private opening(): bigint {
    const { summary, openingRow, movements } = this.contents;
    if (summary) return this.cents(summary.opening, summary.row);
    if (openingRow) {
      const [net, balance] = [this.net(openingRow), this.cents(openingRow.balance || 0, openingRow.row)];
      if (net === 0n || balance === 0n || net === balance) return net || balance;
      throw unreadable(
        `Row ${openingRow.row} has two opening balances: ${formatCents(net)} and ${formatCents(balance)}.`,
      );
    }
    const { first } = movements;
    if (first && first.balance !== '') return this.cents(first.balance, first.row) - this.net(first);
    throw unreadable(
      'The release report has no opening balance and no running balance, so it cannot be checked.',
      'Generate it again with the columns RECORD_TYPE and BALANCE_AMOUNT. A test account only gets empty reports.',
    );
  }

  private async walk(opening: bigint, isGross: boolean): Promise<Walk> {
    const { movements } = this.contents;
    const [amounts, taxes] = [new BigInt64Array(movements.length), new BigInt64Array(movements.length)];
    const walk = { opening, closing: opening, credits: 0n, debits: 0n, netCredits: 0n, amounts, taxes };
    let broken: { row: number; before: bigint; amount: bigint; balance: bigint } | undefined;
    // In re-sorted rows every balance still follows from some other row, so these differences cancel out.
    let drift = 0n;
    let follower: number | undefined;

    await this.pacer.each(movements, (movement, index) => {
      const stated = this.net(movement);
      const amount = isGross && movement.fee ? stated + this.cents(movement.fee, movement.row) : stated;
      amounts[index] = amount;
      taxes[index] = this.tax(movement, amount);
      const before = walk.closing;
      walk.closing += amount;
      if (stated > 0n) walk.credits += stated;
      else walk.debits -= stated;
      if (amount > 0n) walk.netCredits += amount;
      if (movement.balance === '') return;
      const balance = this.cents(movement.balance, movement.row);
      drift += balance ** 2n - (balance - amount) ** 2n;
      if (broken && balance - amount === broken.before) follower ??= movement.row;
      if (balance !== walk.closing) broken ??= { row: movement.row, before, amount, balance };
    });
    if (!broken) return walk;

    if (follower && drift === walk.closing ** 2n - opening ** 2n) {
      throw unreadable(
        `The rows were re-sorted: by the running balances, row ${follower} belongs in row ${broken.row}.`,
      );
    }
    const { row, before, amount, balance } = broken;
    const cause = row === movements.last?.row ? 'The file was cut short there, or a row' : 'A row';
    throw unreadable(
      `Row ${row} does not add up: ${formatCents(before)} and ${formatCents(amount)} make ` +
        `${formatCents(before + amount)}, but its balance is ${formatCents(balance)}. ${cause} was changed, moved or removed.`,
    );
  }

  /** Whether the fees are still to be taken from the amounts. A file in which they are only a remark adds up without. */
  private async isGross({ row, opening, closing, fees }: Summary): Promise<boolean> {
    const { movements, hasFees } = this.contents;
    if (!hasFees) return false;
    let [balance, charged] = [this.cents(opening, row), 0n];
    await this.pacer.each(movements, (movement) => {
      balance += this.net(movement);
      charged += parseCents(movement.fee ?? 0, this.threeDigits) ?? 0n;
    });
    return balance !== this.cents(closing, row) || (charged === 0n && fees !== '');
  }

  private checkSummary(summary: Summary, walk: Walk): void {
    const { row } = summary;
    const [credits, closing] = [this.cents(summary.credits, row), this.cents(summary.closing, row)];
    const debits = unsigned(this.cents(summary.debits, row));
    const fees = unsigned(this.cents(summary.fees || 0, row));
    const withheld = unsigned(this.cents(summary.withholdings || 0, row));
    // Fees and withholdings can be stated beside the debits, or as a part of them.
    const beside = [0n, fees, -fees].flatMap((charged) => [charged, charged + withheld]);
    if (!beside.includes(walk.opening + credits - debits - closing)) {
      throw (
        summary.unknownLayout ??
        unreadable(`The totals in row ${row} do not add up: the credits and debits do not lead to the final balance.`)
      );
    }
    if (closing === walk.closing && (credits === walk.credits || credits === walk.netCredits)) return;
    if (withheld !== 0n && credits === walk.credits && walk.closing - withheld === closing) {
      throw unreadable(
        `The file's layout is unknown. Row ${row} states ${formatCents(withheld)} of withheld tax that no line shows.`,
        'Import the release report for these days instead.',
      );
    }

    const last = this.contents.movements.last;
    if (credits === walk.credits && debits === walk.debits) {
      throw unreadable(
        `The lines and their fees lead to ${formatCents(walk.closing)}, but row ${row} states ` +
          `${formatCents(closing)}. A fee was changed, or its column was removed.`,
      );
    }
    const isShort = walk.credits <= credits && walk.debits <= debits && last?.balance !== '';
    throw unreadable(
      `The lines end at row ${last?.row ?? row} with credits of ${formatCents(walk.credits)} and debits of ` +
        `${formatCents(walk.debits)}, but row ${row} states ${formatCents(credits)} and ${formatCents(debits)}. ` +
        (isShort ? 'The file was cut short, or rows were removed.' : 'Rows were changed, added or cut short.'),
    );
  }

  private checkTotalRow(total: Figures, walk: Walk): void {
    const [credit, debit] = [this.cents(total.credit || 0, total.row), this.cents(total.debit || 0, total.row)];
    if (this.net(total) === walk.closing || (credit === walk.closing && debit === walk.debits)) return;
    throw unreadable(
      `The total in row ${total.row} is ${formatCents(this.net(total))}, but the rows above it lead to ` +
        `${formatCents(walk.closing)}. A row was changed or removed, or the file was cut short.`,
    );
  }

  private net({ credit, debit, row }: Figures): bigint {
    return this.cents(credit || 0, row) - (debit === '' ? 0n : unsigned(this.cents(debit, row)));
  }

  /** Withheld tax is negative in the file. A positive one was given back, unless the gross shows that it was taken. */
  private tax({ withheld, row }: Movement, amount: bigint): bigint {
    if (!withheld) return 0n;
    const tax = this.cents(withheld.tax, row);
    const gross = tax > 0n ? parseCents(withheld.gross, this.threeDigits) : null;
    return gross && amount + tax <= gross ? tax : -tax;
  }

  private cents(cell: Cell, row: number): bigint {
    const cents = parseCents(cell, this.threeDigits);
    if (cents !== null) return cents;
    if (cell === '')
      throw unreadable(`Row ${row} lacks an amount. The file was cut short there, or the row was edited.`);
    throw unreadable(`Row ${row} has an amount or a balance that is not a number of whole cents.`);
  }
}

function unsigned(cents: bigint): bigint {
  return cents < 0n ? -cents : cents;
}
