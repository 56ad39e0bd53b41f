import { groupByLabel } from './group-by-label.js';

const groupsOf = (descriptions: string[], known: string[] = []) =>
  groupByLabel(
    descriptions.map((description) => ({ description, lines: 1, amount: '-0.10' })),
    new Set(known),
  ).map(({ label, lines }) => `${label}: ${lines}`);

test.each([
  ['names', ['Doação de Ana Lima', 'Doação de Ana Reis', 'DOACAO de Rui'], ['Doação de: 3']],
  ['names in lower case', ['Aporte solidario ana', 'Aporte solidario rui'], ['Aporte solidario: 2']],
  ['numbers', ['Seguro do celular 1/12', 'Seguro do celular 2/12'], ['Seguro do celular: 2']],
  ['the number of a single line', ['cashback_promo_991'], ['cashback_promo: 1']],
  ['nothing that they all share', ['Conta de luz Enel Sul', 'Conta de luz Enel Rio'], ['Conta de luz Enel: 2']],
  ['nothing of unrelated labels', ['Cobro por envío', 'Cobro por multa'], ['Cobro por envío: 1', 'Cobro por multa: 1']],
  ['no number that comes first', ['13 salário Ana', '13 salário Rui'], ['13 salário: 2']],
])('a label leaves out %s', (_name, descriptions, groups) => {
  expect(groupsOf(descriptions)).toEqual(groups);
});

test('a group has every line that its label would move', () => {
  expect(groupsOf(['Seguro do celular', 'Seguro Ana', 'Seguro Rui'])).toEqual(['Seguro: 3']);
});

test('a label is never shorter than the known one that it must beat', () => {
  expect(groupsOf(['Seguro Auto', 'Seguro Vida', 'Seguro Casa'], ['seguro auto'])).toEqual([
    'Seguro: 2',
    'Seguro Auto: 1',
  ]);
});

test('descriptions with no letter are one group with no label, and amounts add up exactly', () => {
  const described = ['', '123', '#'].map((description) => ({ description, lines: 2, amount: '0.10' }));
  expect(groupByLabel(described, new Set())).toEqual([{ label: null, lines: 6, amount: '0.30' }]);
});
