import { BadRequestException, ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { HeavyDatabase } from '../../platform/database/pools.js';
import { Settings } from '../../platform/settings/settings.js';
import { faultOfLabel } from '../../platform/settings/read-labels.js';
import { noChanges } from '../booking/assign.js';
import { LABEL_TABLE, UNKNOWN } from '../booking/label-table.js';
import { labelKey } from '../booking/labels.js';
import { addLabels } from '../booking/relabel.js';
import { settle } from '../booking/settle.js';
import type { BookQuery } from '../books/book-query.js';
import { allBooks, type Book, changeBooks, lockBook } from '../books/book.js';
import { PaymentChecks } from '../matching/payment-checks.js';
import { type Described, groupByLabel, type LineGroup } from './group-by-label.js';

type BookName = Pick<Book, 'sellerId' | 'mode' | 'currency'>;

export interface BookLabel extends BookName {
  /** In lower case and without accents, as it is compared. */
  label: string;
  account: string;
  /** Whether the setting `statementLabels` has it. It can then be changed only there. */
  configured: boolean;
}

export interface UnknownLabel extends BookName, LineGroup {
  /** Whether Recibo has this label too. Giving it an account then also moves lines that are not in suspense. */
  builtIn: boolean;
}

const BUILT_IN: ReadonlySet<string> = new Set(LABEL_TABLE.flatMap(({ labels }) => labels.map(labelKey)));

/** No label goes past a number, so cutting there makes few rows of many. */
const UNKNOWN_LINES = String.raw`
  SELECT regexp_replace(description, '^(\D*[[:alpha:]])[\s_]+\d.*$', '\1') AS description, count(*)::int AS lines,
         sum(amount)::text AS amount
  FROM recibo.statement_days JOIN recibo.statement_lines USING (statement_id, day)
  WHERE book_id = $1 AND counts AND account = '${UNKNOWN}' GROUP BY 1 ORDER BY 2 DESC, min(day), min(position)`;

/** The labels that a team gives to a book's lines while Recibo runs. */
@Injectable()
export class BookLabels {
  private readonly configured: ReadonlyMap<string, string>;

  constructor(
    settings: Settings,
    private readonly database: Database,
    private readonly heavy: HeavyDatabase,
    private readonly checks: PaymentChecks,
  ) {
    const labels = Object.entries(settings.statementLabels);
    this.configured = new Map(labels.map(([label, account]) => [labelKey(label), account]));
  }

  async list(query: BookQuery): Promise<BookLabel[]> {
    return (await this.booksOf(query)).flatMap((book) =>
      Object.keys(book.labels)
        .sort()
        .map((label) => this.describe(book, label)),
    );
  }

  async unknown(query: BookQuery): Promise<UnknownLabel[]> {
    const found: UnknownLabel[][] = [];
    for (const { id, sellerId, mode, currency, labels } of await this.booksOf(query)) {
      const described = await this.database.query<Described>(UNKNOWN_LINES, [id]);
      found.push(
        groupByLabel(described, new Set([...BUILT_IN, ...Object.keys(labels)])).map((group) => ({
          sellerId,
          mode,
          currency,
          ...group,
          builtIn: BUILT_IN.has(labelKey(group.label ?? '')),
        })),
      );
    }
    return found.flat();
  }

  /** Moves the label's stored lines, with correcting entries. */
  async give(query: BookQuery, label: string, account: string): Promise<BookLabel> {
    const fault = faultOfLabel(label, account);
    if (fault) throw new BadRequestException(`The label ${fault}`);
    const key = labelKey(label);
    // Each import and each startup applies the setting again, so a change here would not last.
    if ((this.configured.get(key) ?? account) !== account) {
      throw new ConflictException('The setting statementLabels has this label. Change its account there.');
    }
    const [chosen, another] = await this.booksOf(query);
    if (!chosen) throw new NotFoundException('No statement has been imported for this seller, mode and currency');
    if (another) throw new ConflictException('Several books have statements. Add sellerId, mode and currency.');
    return changeBooks(this.heavy, async (tx) => {
      const changes = noChanges();
      const book = await addLabels(tx, await lockBook(tx, chosen.id), { [label]: account }, changes);
      await this.checks.start(tx, book, await settle(tx, book, changes));
      return this.describe(book, key);
    });
  }

  private describe({ sellerId, mode, currency, labels }: Book, label: string): BookLabel {
    return { sellerId, mode, currency, label, account: labels[label]!, configured: this.configured.has(label) };
  }

  private async booksOf(query: BookQuery): Promise<Book[]> {
    const names = ['sellerId', 'mode', 'currency'] as const;
    const books = await allBooks(this.database);
    return books.filter((book) => names.every((name) => (query[name] ?? book[name]) === book[name]));
  }
}
