import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';

const FOLDER = resolve('dist/type-check');

const CLAIMS = readdirSync('src/contexts/claims')
  .filter((name) => !name.endsWith('.spec.ts'))
  .map((name) => [
    name,
    readFileSync(`src/contexts/claims/${name}`, 'utf8').replace(/from '\.\.\/.*'/g, "from 'recibo'"),
  ]);

const SAMPLES = {
  'narrows.ts': `
    import { PaymentApproved, PaymentRefunded } from 'recibo';
    export const refundOf = (event: PaymentApproved | PaymentRefunded) => (event.type === PaymentRefunded.type ? event.data.refund : null);`,
  'drafts.ts': `
    import { type EventClass, type EventDraft, ReciboEvent, type ResourceState, type ResourceType } from 'recibo';
    interface Shipment extends ResourceState { status: string }
    interface Plain { shipment: Shipment; note?: string }
    class Created extends ReciboEvent<Plain> { static readonly type = 'shipment.created'; }
    class Sent extends ReciboEvent<{ shipment: Shipment; tracking: string }> { static readonly type = 'shipment.sent'; }
    export const widened: [EventClass, ReciboEvent, ReciboEvent<{ shipment: Shipment }>] = [Sent, null! as Sent, null! as Sent];
    const rules = (events: ResourceType<Shipment>['events']) => events;
    rules(() => [{ event: Created }, { event: Sent, data: { tracking: 'BR1' } }, { event: widened[0] }]);
    rules((): EventDraft[] => []);
    // @ts-expect-error Its data is required.
    rules(() => [{ event: Sent }]);`,
};

let faults: Record<string, string[]>;

/** Compiles files as a team's would be: against the published types, which lack whatever is internal. */
beforeAll(() => {
  const files = new Map([...CLAIMS, ...Object.entries(SAMPLES)].map(([name, text]) => [`${FOLDER}/${name}`, text]));
  const { config } = ts.readConfigFile('examples/shop/tsconfig.json', (path) => ts.sys.readFile(path));
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...config.compilerOptions, types: ['node'], noEmit: true },
    '.',
  );
  const disk = ts.createCompilerHost(options);
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(path) ?? disk.readFile(path);
  host.fileExists = (path) => files.has(path) || disk.fileExists(path);
  host.directoryExists = (path) => path === FOLDER || disk.directoryExists!(path);
  const program = ts.createProgram([...files.keys()], options, host);
  const faultsOf = (path: string) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(path))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
  faults = Object.fromEntries([...files.keys()].map((path) => [path.slice(FOLDER.length + 1), faultsOf(path)]));
}, 120_000);

test('contexts/claims uses nothing that a team could not', () => {
  expect(CLAIMS.length).toBeGreaterThan(5);
  expect(CLAIMS.flatMap(([name]) => faults[name!])).toEqual([]);
});

test('a union of event classes narrows on type', () => {
  expect(faults['narrows.ts']).toEqual([]);
});

test("a draft must have its event's required data", () => {
  expect(faults['drafts.ts']).toEqual([]);
});
