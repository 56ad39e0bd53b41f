import { groupBy } from '../../platform/values/group-by.js';
import { type Amount, sum } from '../../platform/values/money.js';
import { labelKey } from '../booking/labels.js';

/** The lines that have one description. */
export interface Described {
  description: string;
  lines: number;
  amount: Amount;
}

export interface LineGroup {
  /** The first words that its descriptions share. Null for descriptions with no letter, which can have no label. */
  label: string | null;
  lines: number;
  amount: Amount;
}

interface Word {
  text: string;
  key: string;
  /** Where it ends in the description. */
  end: number;
}

interface Parsed extends Described {
  words: Word[];
  /** How many of its words are a label already. A shorter label would lose to that one, and move nothing. */
  known: number;
}

const WORD = /[\p{L}\p{M}\d]+|(?<!\S)-(?!\S)/gu;
const LETTER = /\p{L}/u;
/** Mercado Pago writes its labels in sentence case, so a capital or a digit is where a name or a number starts. */
const NAME_OR_NUMBER = /^[\p{Lu}\d]/u;
/** Shorter words are mostly `de`, `por` and `for`, which unrelated labels share. */
const LEAST_LETTERS = 4;
const TELLING_WORDS = 2;

/**
 * Proposes labels for descriptions that have none. A group is what its label would move, so it includes the longer
 * labels that start with it. `knownKeys` are the labels in use. The largest groups come first.
 */
export function groupByLabel(described: readonly Described[], knownKeys: ReadonlySet<string>): LineGroup[] {
  const parsed = described.map((one) => parse(one, knownKeys));
  const proposed = [...groupBy(parsed, (one) => keyOf(one.words, stemLength(one))).values()]
    .map((members) => ({ members, length: sharedLength(members) }))
    .sort((one, other) => one.length - other.length);
  const groups = new Map<string, { label: string | null; members: Parsed[][] }>();
  for (const { members, length } of proposed) {
    const first = members[0]!;
    const wider = prefixesOf(first.words, length).find((key, index) => index + 1 >= first.known && groups.has(key));
    if (wider) groups.get(wider)!.members.push(members);
    else groups.set(keyOf(first.words, length), { label: spell(first, length), members: [members] });
  }
  return [...groups.values()]
    .map(({ label, members }) => ({
      label,
      lines: members.flat().reduce((count, { lines }) => count + lines, 0),
      amount: sum(members.flat().map(({ amount }) => amount)),
    }))
    .sort((one, other) => other.lines - one.lines || (one.label ?? '').localeCompare(other.label ?? '', 'en'));
}

function parse(one: Described, knownKeys: ReadonlySet<string>): Parsed {
  const words = [...one.description.matchAll(WORD)].map(({ 0: text, index }) => ({
    text,
    key: labelKey(text),
    end: index + text.length,
  }));
  return { ...one, words, known: prefixesOf(words, words.length).findLastIndex((key) => knownKeys.has(key)) + 1 };
}

/** The fewest words that make a label: up to the first that has a letter, and all of a known label. */
function leastLength({ words, known }: Parsed): number {
  return Math.max(words.findIndex(({ text }) => LETTER.test(text)) + 1, known);
}

/** How many words two descriptions must share to be of one group. */
function stemLength(one: Parsed): number {
  const { words } = one;
  const telling = (length: number): number =>
    words.slice(0, length).filter(({ text }) => text.length >= LEAST_LETTERS).length;
  let length = leastLength(one);
  while (words[length] && !NAME_OR_NUMBER.test(words[length]!.text) && telling(length) < TELLING_WORDS) length += 1;
  return length;
}

/** It stops before a number, since the next such line will have another. */
function sharedLength(members: readonly Parsed[]): number {
  const first = members[0]!;
  const isShared = ({ key }: Word, index: number): boolean =>
    !/^\d/.test(key) && members.every(({ words }) => words[index]?.key === key);
  let length = stemLength(first);
  while (first.words[length] && isShared(first.words[length]!, length)) length += 1;
  return length;
}

function spell({ description, words }: Parsed, length: number): string | null {
  if (length === 0) return null;
  const text = length === words.length ? description : description.slice(0, words[length - 1]!.end);
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

function keyOf(words: readonly Word[], length: number): string {
  return words
    .slice(0, length)
    .map(({ key }) => key)
    .join(' ');
}

function prefixesOf(words: readonly Word[], most: number): string[] {
  let key = '';
  return words.slice(0, most).map((word, index) => (key = index === 0 ? word.key : `${key} ${word.key}`));
}
