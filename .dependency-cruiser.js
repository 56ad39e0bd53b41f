const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

/** What projections may know of payments and orders: the events, the state that they carry, and pure readings of it. */
const EVENTS_AND_STATES = '^src/contexts/(payments/payment|orders/(order|paid-transactions|pairing))(\\.events)?\\.ts$';
/** An index loads Nest, so the rules import these files of other folders directly. */
const USED_BY_RULES = '^src/(events/recibo-event|sync/progress|contexts/payments/payment-(ids|outcome))\\.ts$';
const PROJECTIONS = '^src/projections/';

/** From the top down. A folder imports only folders of the layers below its own. */
const LAYERS = [
  ['cli'],
  ['testing'],
  ['admin'],
  ['accounting', 'refunds'],
  ['statements'],
  ['reconciliation'],
  ['projections'],
  ['contexts', 'webhooks'],
  ['sync'],
  ['events'],
  ['mercadopago'],
  ['platform'],
];

const importsRunOneWay = LAYERS.flatMap((layer, depth) =>
  layer.map((folder) => {
    const allowed = [folder, ...LAYERS.slice(depth + 1).flat()];
    // The command line runs the whole application, so it alone may import the root's files.
    const pathNot = [`^src/(${allowed.join('|')})/`, ...(folder === 'cli' ? ['^src/[^/]+$'] : [])];
    return forbid(`${folder}-imports-only-lower-layers`, { path: `^src/${folder}/` }, { path: '^src/', pathNot });
  }),
);

export default {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid('everything-resolves', {}, { couldNotResolve: true }),
    ...importsRunOneWay,
    forbid(
      'a-context-calls-only-payments',
      { path: '^src/contexts/([^/]+)/' },
      { path: '^src/contexts/', pathNot: '^src/contexts/($1|payments)/' },
    ),
    forbid(
      'reconciliation-and-statements-know-only-payments',
      { path: '^src/(reconciliation|statements)/' },
      { path: '^src/contexts/', pathNot: '^src/contexts/payments/' },
    ),
    forbid(
      'projections-see-only-events',
      { path: PROJECTIONS },
      { path: '^src/(contexts|sync|webhooks)/', pathNot: EVENTS_AND_STATES },
    ),
    forbid(
      'the-simulator-shares-no-code',
      { path: '^src/testing/simulator/' },
      { path: '^src/', pathNot: '^src/testing/simulator/' },
    ),
    forbid('platform-has-no-barrel', {}, { path: '^src/platform/.*index\\.ts$' }),
    forbid(
      'values-load-no-framework',
      { path: '^src/platform/values/' },
      { path: '^(src|node_modules)/', pathNot: ['^src/platform/values/', '^node_modules/(big\\.js|lossless-json)/'] },
    ),
    forbid(
      'a-folder-is-entered-by-its-index',
      { path: '^src/((?:contexts|projections)/[^/]+|[^/]+)/' },
      {
        path: '^src/[^/]+/',
        pathNot: ['^src/$1/', '^src/platform/', '/index\\.ts$', EVENTS_AND_STATES, USED_BY_RULES],
      },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.spec(-support)?\\.ts$' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'types', 'default'] },
  },
};
