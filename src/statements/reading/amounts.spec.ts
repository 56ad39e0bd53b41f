import { parseCents } from './amounts.js';
import { LINES_HEADER, read, refusal, TOTALS_HEADER } from './statements.spec-support.js';

function statement(opening: string, amount: string, zero: string, closing: string): string {
  return `${TOTALS_HEADER}\n${opening};${amount};${zero};${closing}\n${LINES_HEADER}\n14-04-2026;Pago;1;${amount};${closing}`;
}

describe('amounts', () => {
  it.each<[string | number, bigint]>([
    ['R$ 1.234,56', 123456n],
    ['-R$\u00a01.234,56', -123456n],
    ['$ -1,234.56', -123456n],
    ['S/. 5.10', 510n],
    ['1\u202f234,5 ARS', 123450n],
    ["1'234.56", 123456n],
    ['(40,00)', -4000n],
    ['\u221240,1', -4010n],
    ['40,00-', -4000n],
    ['+40', 4000n],
    ['.5', 50n],
    ['0,500', 50n],
    ['1.234.567', 123456700n],
    ['12,3400', 1234n],
    ['R$ -', 0n],
    ['0.30000000000000004', 30n],
    ['-1.1099999999999999', -111n],
    ['9.09E-13', 0n],
    ['2,012095E+04', 2012095n],
    ['999999999999999,99', 99999999999999999n],
    [0.1 + 0.2, 30n],
    [-1234567890.07, -123456789007n],
  ])('reads %p', (cell, cents) => {
    expect(parseCents(cell, 'thousands')).toBe(cents);
  });

  it.each([
    '',
    'R$',
    '1.23.45',
    '1,234,56',
    '12.34,56',
    '0,125',
    '1E+400',
    '--1',
    '(-1)',
    "1'5",
    '1 5',
    '#####',
    1.005,
    1e15,
  ])('refuses %p', (cell) => {
    expect(parseCents(cell, 'thousands')).toBeNull();
  });

  it.each([
    ['thousands, by the balances', statement('900', '1.500', '0', '2.400'), '1500.00'],
    ['thousands, by a zero without decimals', statement('1.000', '1.500', '0', '2.500'), '1500.00'],
    ['thousands, since money has two decimals', statement('1.000', '1.501', '0.000', '2.501'), '1501.00'],
    ['decimals, by the balances', statement('0.900', '1.500', '0.000', '2.400'), '1.50'],
  ])('reads three digits after a mark as %s', async (_, file, amount) => {
    expect((await read(file)).lines[0]?.amount).toBe(amount);
  });

  it('refuses a file that adds up under both readings', async () => {
    expect(await refusal(statement('1.000', '1.500', '0.000', '2.500'))).toMatch(/^Row 2 .* 1000\.00 or 1\.00/);
  });
});
