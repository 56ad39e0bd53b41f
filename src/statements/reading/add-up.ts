import { formatCents, parseCents, type ThreeDigits } from './amounts.js';
import type { Contents, Figures, Summary } from './contents.js';
import { unreadable } from './errors.js';
import type { Pacer } from './pacer.js';
import type { Cell } from './table.js';

/** In cents, with one amount for each movement. */
export interface Sums {
  opening: bigint;
  closing: bigint;
  amounts: BigInt64Array;
}

interface Walk extends Sums {
  credits: bigint;
  debits: bigint;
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
    const last = movements.at(-1) ?? openingRow;
    const walk = await this.walk(this.opening());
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
    const [first] = movements;
    if (first && first.balance !== '') return this.cents(first.balance, first.row) - this.net(first);
    throw unreadable(
      'The release report has no opening balance and no running balance, so it cannot be checked.',
      'Generate it again with the columns RECORD_TYPE and BALANCE_AMOUNT. A test account only gets empty reports.',
    );
  }

  private async walk(opening: bigint): Promise<Walk> {
    const { movements } = this.contents;
    const walk = { opening, closing: opening, credits: 0n, debits: 0n, amounts: new BigInt64Array(movements.length) };
    let broken: { row: number; before: bigint; amount: bigint; balance: bigint } | undefined;
    // In re-sorted rows every balance still follows from some other row, so these differences cancel out.
    let drift = 0n;
    let follower: number | undefined;

    await this.pacer.each(movements, (movement, index) => {
      const amount = (walk.amounts[index] = this.net(movement));
      const before = walk.closing;
      walk.closing += amount;
      if (amount > 0n) walk.credits += amount;
      else walk.debits -= amount;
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
    const cause = row === movements.at(-1)?.row ? 'The file was cut short there, or a row' : 'A row';
    throw unreadable(
      `Row ${row} does not add up: ${formatCents(before)} and ${formatCents(amount)} make ` +
        `${formatCents(before + amount)}, but its balance is ${formatCents(balance)}. ${cause} was changed, moved or removed.`,
    );
  }

  private checkSummary(summary: Summary, walk: Walk): void {
    const { row } = summary;
    const [credits, closing] = [this.cents(summary.credits, row), this.cents(summary.closing, row)];
    const signedDebits = this.cents(summary.debits, row);
    const debits = signedDebits < 0n ? -signedDebits : signedDebits;
    if (walk.opening + credits - debits !== closing) {
      throw unreadable(
        `The totals in row ${row} do not add up: the credits and debits do not lead to the final balance.`,
      );
    }
    if (credits === walk.credits && debits === walk.debits) return;

    const last = this.contents.movements.at(-1);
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
    const taken = debit === '' ? 0n : this.cents(debit, row);
    return this.cents(credit || 0, row) - (taken < 0n ? -taken : taken);
  }

  private cents(cell: Cell, row: number): bigint {
    const cents = parseCents(cell, this.threeDigits);
    if (cents !== null) return cents;
    if (cell === '')
      throw unreadable(`Row ${row} lacks an amount. The file was cut short there, or the row was edited.`);
    throw unreadable(`Row ${row} has an amount or a balance that is not a number of whole cents.`);
  }
}
