import { findOverlap } from './overlap.js';

test.each([
  // Recibo's, the host's, and the result on Express with the host's first, with it last, and on Fastify.
  ['/hooks/mp', 'POST /hooks/mp', 'blocks', 'blocks', 'blocks'],
  ['/hooks/mp', 'ALL /hooks/mp', 'blocks', 'blocks', 'blocks'],
  ['/hooks/mp', 'POST /Hooks/MP', 'blocks', 'blocks', undefined],
  ['/hooks/mp', 'GET /hooks/mp', undefined, undefined, undefined],
  ['/hooks/mp', 'POST /hooks/mp/old', undefined, undefined, undefined],
  ['/orders/:id', 'POST /orders/:number', 'blocks', 'blocks', 'blocks'],
  ['/orders/:id', 'POST /orders/export', undefined, 'blocks', undefined],
  ['/orders/:id', 'POST /orders/*rest', 'hides', undefined, undefined],
  ['/hooks/mp', 'POST /hooks/:provider', 'hides', 'shares', 'shares'],
  ['/hooks/mp', 'POST /hooks/mp{/:store}', 'hides', 'shares', 'shares'],
  ['/hooks/mp', 'ALL /{*path}', 'hides', undefined, undefined],
])('POST %s beside %s', (ourPath, route, ...expected) => {
  const [method = '', path = ''] = route.split(' ');
  const overlap = (isEarlier: boolean, isOrdered: boolean) =>
    findOverlap(
      { method: 'POST', path: ourPath },
      { method, path, name: '', isEarlier, isConditional: false },
      isOrdered,
    );
  expect([overlap(true, true), overlap(false, true), overlap(true, false)]).toEqual(expected);
});
