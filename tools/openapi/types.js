import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import { createFormatter, createParser, DEFAULT_CONFIG, SchemaGenerator } from 'ts-json-schema-generator';

// The generator understands only the nodes of its own TypeScript.
const require = createRequire(import.meta.url);
const ts = createRequire(require.resolve('ts-json-schema-generator'))('typescript');

/** A schema's name is public, since clients are generated from it. It stays when the type behind it is renamed. */
const RELEASED_NAMES = { HandlerDelivery: 'Delivery', AccountPostings: 'Statement', AccountPosting: 'StatementLine' };
/** These types' own names were taken by the released schemas above. */
const NEW_NAMES = { Delivery: 'DeliveryOrder', Statement: 'ImportedStatement', StatementLine: 'ImportedLine' };

const CONFIG = { ...DEFAULT_CONFIG, additionalProperties: true, encodeRefs: false };

/** Declarations by name. A name that several have is an error, but only when it is asked for. */
class Declarations {
  #byName = new Map();

  add(name, node) {
    this.#byName.set(name, [...(this.#byName.get(name) ?? []), node]);
  }

  get(name) {
    const nodes = this.#byName.get(name);
    if (!nodes) throw new Error(`No declaration is named ${name}`);
    if (nodes.length === 1) return nodes[0];
    const files = nodes.map((node) => node.getSourceFile().fileName);
    throw new Error(`Several declarations are named ${name}: ${files.join(', ')}. Rename one.`);
  }
}

/** What the source says of the controllers: their comments, and their types as JSON Schema. */
export class Types {
  /** The named schemas that the returned schemas refer to. */
  schemas = {};
  #classes = new Declarations();
  #states = new Declarations();
  #stateNames = new Map();
  #generator;
  #checker;

  constructor() {
    const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
    const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.');
    const program = ts.createProgram(['src/cli/service/service.ts'], { ...options, types: ['node'] });
    this.#checker = program.getTypeChecker();
    this.#generator = new SchemaGenerator(program, createParser(program, CONFIG), createFormatter(CONFIG), CONFIG);
    const visit = (node) => {
      if (ts.isClassDeclaration(node)) this.#classes.add(node.name.text, node);
      if (ts.isInterfaceDeclaration(node) && node.getSourceFile().fileName.includes('src/contexts/')) {
        this.#states.add(node.name.text.toLowerCase(), node);
      }
      if (ts.isCallExpression(node) && node.expression.getText() === 'resourceRoutes') {
        const [path, resourceType] = node.arguments;
        this.#stateNames.set(path.text, resourceType.text.replaceAll('_', '').toLowerCase());
      }
      ts.forEachChild(node, visit);
    };
    for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) visit(file);
  }

  /** A route's comment, the schema of its response if it has one, and those of its `@Input`s by their source. */
  ofMethod(className, methodName) {
    const method = this.#classes.get(className).members.find(({ name }) => name?.text === methodName);
    const inputs = method.parameters.flatMap((parameter) => {
      const call = ts.getDecorators(parameter)?.[0].expression;
      return call?.expression.getText() === 'Input' ? [[call.arguments[0].text, this.#inputOf(parameter.type)]] : [];
    });
    const unwrap = (type, name) => (type.typeName?.text === name ? type.typeArguments[0] : type);
    const response = unwrap(unwrap(method.type, 'Promise'), 'Streamed');
    return {
      comment: ts.getTextOfJSDocComment(method.jsDoc?.[0].comment),
      response: response.kind === ts.SyntaxKind.VoidKeyword ? undefined : this.#schemaOf(response),
      ...Object.fromEntries(inputs),
    };
  }

  /** The state that `resourceRoutes(path, POINT_INTENT)` serves: the interface `PointIntent`. */
  stateAt(path) {
    const declaration = this.#states.get(this.#stateNames.get(path));
    return { name: declaration.name.text, state: this.#schemaOf(declaration, true) };
  }

  /** The schema of an event class's `data`. The class and each of its bases may add fields to it. */
  dataOf(className) {
    if (className === 'ReciboEvent') return { type: 'object', properties: {}, required: [] };
    const declaration = this.#classes.get(className);
    const [base] = declaration.heritageClauses[0].types;
    const node = declaration.members.find(({ name }) => name?.text === 'data')?.type ?? base.typeArguments?.[0];
    const own = node ? this.#schemaOf(node, true) : {};
    const inherited = this.dataOf(base.expression.text);
    return {
      type: 'object',
      properties: { ...inherited.properties, ...own.properties },
      required: [...new Set([...inherited.required, ...(own.required ?? [])])],
    };
  }

  commentOf(className) {
    return ts.getTextOfJSDocComment(this.#classes.get(className).jsDoc[0].comment);
  }

  resolve(schema) {
    return schema.$ref ? this.schemas[schema.$ref.split('/').at(-1)] : schema;
  }

  /** A field with a default need not be sent. */
  #inputOf(node) {
    const { properties, required = [] } = this.#schemaOf(node, true);
    const type = this.#checker.getTypeFromTypeNode(node);
    const needed = required.filter((name) => !type.getProperty(name).valueDeclaration.initializer);
    return { type: 'object', properties, required: needed, additionalProperties: false };
  }

  /** Types with a plain name become components. Others, such as `Page<Entry>`, are written in place. */
  #schemaOf(node, inPlace = false) {
    const { $schema: _dialect, definitions, ...root } = this.#generator.createSchemaFromNodes([node]);
    const convert = (value, expand = false) => {
      if (Array.isArray(value)) return value.map((item) => convert(item));
      if (typeof value !== 'object' || value === null) return value;
      const { $ref, ...fields } = value;
      const rest = Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, convert(field)]));
      if (!$ref) return rest;
      const typeName = $ref.replace('#/definitions/', '');
      const name = RELEASED_NAMES[typeName] ?? NEW_NAMES[typeName] ?? typeName;
      const schema = convert(definitions[typeName]);
      if (expand || !/^\w+$/.test(name)) return { ...schema, ...rest };
      if (name in this.schemas && !isDeepStrictEqual(this.schemas[name], schema))
        throw new Error(`Two types are named ${name}`);
      this.schemas[name] = schema;
      return { $ref: `#/components/schemas/${name}`, ...rest };
    };
    return convert(root, inPlace);
  }
}
