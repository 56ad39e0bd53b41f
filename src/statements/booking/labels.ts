import type { Amount } from '../../platform/values/money.js';
import { LABEL_TABLE, type LabelGroup, type Role, UNKNOWN } from './label-table.js';

/** What a line's description alone says. */
export interface Labelled {
  labelAccount: string;
  role: Role | null;
}

type Meaning = Omit<LabelGroup, 'labels'>;

/** The built-in labels and a team's own. Case, accents and underscores make no difference. */
export class Labels {
  private readonly meanings = new Map<string, Meaning>();
  private readonly vocabulary: ReadonlySet<string>;
  private readonly mostWords: number;

  constructor(own: Readonly<Record<string, string>>) {
    for (const { labels, ...meaning } of LABEL_TABLE) {
      for (const label of labels) this.meanings.set(labelKey(label), meaning);
    }
    for (const [label, account] of Object.entries(own)) {
      this.meanings.set(labelKey(label), { account, role: this.meanings.get(labelKey(label))?.role });
    }
    const labels = [...this.meanings.keys()].map((key) => key.split(' '));
    this.vocabulary = new Set(labels.flat());
    this.mostWords = Math.max(...labels.map((words) => words.length));
  }

  read({ description, amount }: { description: string; amount: Amount }): Labelled {
    for (const words = wordsOf(description).slice(0, this.mostWords); words.length > 0; words.pop()) {
      const meaning = this.meanings.get(words.join(' '));
      if (!meaning) continue;
      if (meaning.debitAccount && amount.startsWith('-')) return { labelAccount: meaning.debitAccount, role: null };
      return { labelAccount: meaning.account, role: meaning.role ?? null };
    }
    return { labelAccount: UNKNOWN, role: null };
  }

  /**
   * Nothing marks where a counterparty's name starts. So it keeps the first word, and those that follow it for as long
   * as they are words of some label.
   */
  withoutCounterparty(description: string): string {
    const words = description.split(' ');
    const end = words.findIndex(
      (word, index) => index > 0 && !wordsOf(word).every((part) => this.vocabulary.has(part)),
    );
    return end === -1 ? description : words.slice(0, end).join(' ');
  }
}

/** The same for every spelling of one label. */
export function labelKey(label: string): string {
  return wordsOf(label).join(' ');
}

/** A hyphen that stands alone is a word, since it is all that tells two real labels apart. */
function wordsOf(text: string): string[] {
  const plain = text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.match(/[\p{L}\d]+|(?<!\S)-(?!\S)/gu) ?? [];
}
