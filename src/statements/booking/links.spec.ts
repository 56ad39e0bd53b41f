import type { Role } from './label-table.js';
import { findLinks } from './links.js';

const [A, B, FOREIGN, OTHER] = ['100000000001', '100000000002', '2900000001', '2900000002'];

/** Each line's link, or the sale that it goes to. */
function linksOf(...given: [id: string, amount: string, role?: Role, neighbour?: string][]) {
  const lines = given.map(([referenceId, amount, role = 'hold', neighbour]) => ({
    referenceId,
    amount,
    role,
    neighbours: neighbour ? [neighbour] : [],
  }));
  const links = findLinks(lines);
  return lines.map((line) => links.get(line)?.link ?? links.get(line)?.subjectId);
}

describe('a hold that returns under a 10-digit id', () => {
  test('goes to the one sale whose open hold equals it', () => {
    expect(linksOf([A, '-4.00'], [A, '-6.00'], [B, '-4.00'], [FOREIGN, '10.00']).at(-1)).toBe(A);
    expect(linksOf([A, '-4.00'], [A, '4.00'], [FOREIGN, '4.00']).at(-1)).toBe('earlier_hold');
  });

  test('does not go to a sale whose hold returns later under its own id', () => {
    expect(linksOf([A, '-4.00'], [FOREIGN, '4.00'], [A, '4.00'])[1]).toBe('earlier_hold');
  });

  test('is not guessed when two sales fit', () => {
    expect(linksOf([A, '-4.00'], [B, '-4.00'], [FOREIGN, '4.00']).at(-1)).toBeUndefined();
  });

  test('is settled by the next line, by a later return, or by a return for each', () => {
    expect(linksOf([A, '-4.00'], [B, '-4.00'], [FOREIGN, '4.00', 'hold', B]).at(-1)).toBe(B);
    expect(linksOf([A, '-4.00'], [B, '-4.00'], [FOREIGN, '4.00'], [A, '4.00'])[2]).toBe(B);
    expect(linksOf([A, '-4.00'], [B, '-4.00'], [FOREIGN, '4.00'], [OTHER, '4.00']).slice(2)).toEqual([A, B]);
  });

  test('stays with that id when the hold was taken under it', () => {
    expect(linksOf([A, '-4.00'], [FOREIGN, '-4.00'], [FOREIGN, '4.00']).at(-1)).toBeUndefined();
  });
});

test('a reversal undoes freight once, and only on the same id and for the same amount', () => {
  const links = linksOf(
    [A, '-3.00', 'freight'],
    [A, '-2.00', 'freight'],
    [B, '5.00', 'reversal'],
    [A, '4.00', 'reversal'],
    [A, '5.00', 'reversal'],
    [A, '5.00', 'reversal'],
  );
  expect(links.slice(2)).toEqual([undefined, undefined, 'freight', undefined]);
});
