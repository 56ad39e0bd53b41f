import type { ReadOptions } from './index.js';
import { read, refusal, statementDated } from './statements.spec-support.js';

async function daysOf(dates: string[], options: Partial<ReadOptions> = {}): Promise<string[]> {
  return (await read(statementDated(dates), options)).lines.map(({ day }) => day);
}

describe('dates', () => {
  it.each([
    '03-04-2026',
    '3.4.26',
    '2026-04-03',
    '2026/4/3',
    '20260403',
    '46115',
    '46115,75',
    '03-Apr-26',
    '3/abr./2026',
    'April 3rd, 2026',
    'sexta-feira, 3 de abril de 2026',
    '03-04-2026 23:59',
    '2026-04-03 11:59:59 PM',
    '2026-04-03T00:00:00.000Z',
    '2026-04-04T02:59:59.999Z',
    '2026-04-04 08:29:00 +0530',
    '2026-04-02 11:00 p. m. GMT-4',
  ])('reads %s as 3 April', async (date) => {
    expect(await daysOf([date])).toEqual(['2026-04-03']);
  });

  it.each([
    ['a day above 12', ['03/04/2026', '13/04/2026'], ['2026-04-03', '2026-04-13']],
    ['a day above 12, second', ['4/3/26', '4/13/26'], ['2026-04-03', '2026-04-13']],
    ['ascending days', ['12/03/2026', '01/04/2026'], ['2026-03-12', '2026-04-01']],
    ['ascending days, month first', ['03/12/2026', '04/01/2026'], ['2026-03-12', '2026-04-01']],
    ['a date that is certain', ['2026-04-01', '04/03/2026'], ['2026-04-01', '2026-04-03']],
    ['days that are close only with the year first', ['26-04-20', '26-04-21'], ['2026-04-20', '2026-04-21']],
    ['days that are close only with the year last', ['20/04/26', '21/04/26'], ['2026-04-20', '2026-04-21']],
    ['nothing, when both orders agree', ['04/04/2026'], ['2026-04-04']],
  ])('decides the order by %s', async (_, dates, days) => {
    expect(await daysOf(dates)).toEqual(days);
  });

  it('refuses an ambiguous date, unless the period settles it', async () => {
    const dates = ['04/04/2026', '05/04/2026'];
    const message = /^Row 6 has an ambiguous date: it can be 2026-04-05 or 2026-05-04/;
    expect(await refusal(statementDated(dates))).toMatch(message);
    expect(await refusal(statementDated(dates), { from: '2026-01-01', to: '2026-12-31' })).toMatch(message);
    expect(await daysOf(dates, { from: '2026-04-01', to: '2026-04-30' })).toEqual(['2026-04-04', '2026-04-05']);
    expect(await daysOf(['05/04/2026'], { from: '2026-05-01' })).toEqual(['2026-05-04']);
  });

  it('follows a change of clocks', async () => {
    const dates = ['2026-01-10T03:30:00Z', '2026-07-10T03:30:00Z'];
    expect(await daysOf(dates, { timeZone: 'America/Santiago' })).toEqual(['2026-01-10', '2026-07-09']);
  });

  it.each([
    [['30-02-2026'], /^Row 5 has no valid date/],
    [['13/04/2026', '04/14/2026'], /^Row 6 has the day and the month .* in another order/],
    [['2026-12-04', '13-04-2026'], /^Row 6 .*swapped days and months/],
    [['01-04-2026', '02-03-2026'], /^Row 6 .*re-sorted/],
  ])('refuses %j', async (dates, cause) => {
    expect(await refusal(statementDated(dates))).toMatch(cause);
  });
});
