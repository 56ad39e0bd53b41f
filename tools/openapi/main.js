// Writes the OpenAPI document that the library serves, after `npm run build`. With --check, fails if it is out of date.
import 'reflect-metadata';
import { readFile, writeFile } from 'node:fs/promises';
import { ModulesContainer, NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { CoreModule } from '../../dist/src/core.module.js';
import { HealthController } from '../../dist/src/cli/service/health.controller.js';
import { MetricsController } from '../../dist/src/cli/service/metrics.controller.js';
import { ProcessMetrics } from '../../dist/src/cli/service/process-metrics.js';
import { ReconciliationModule } from '../../dist/src/reconciliation/index.js';
import { WebhooksModule } from '../../dist/src/webhooks/index.js';
import { describeController, PROBLEM } from './describe.js';
import { describeEvents } from './events.js';
import { Types } from './types.js';

const FILE = 'src/admin/openapi/openapi.generated.ts';

const text = toSource(await createDocument());
if (!process.argv.includes('--check')) await writeFile(FILE, text);
else if (text !== (await readFile(FILE, 'utf8'))) {
  console.error(`${FILE} does not match the controllers. Run "npm run openapi".`);
  process.exitCode = 1;
}

async function createDocument() {
  const core = CoreModule.forRoot({ useFactory: () => ({}) });
  const root = {
    module: class Root {},
    imports: [core, ReconciliationModule, WebhooksModule],
    controllers: [HealthController, MetricsController],
    providers: [ProcessMetrics],
  };
  // A preview builds no provider, so it needs no settings and no database.
  const app = await NestFactory.create(root, new FastifyAdapter(), { preview: true, logger: ['error'] });
  const types = new Types();
  for (const { controllers } of app.get(ModulesContainer).values()) {
    for (const { metatype } of controllers.values()) describeController(metatype, types);
  }

  describeEvents(types);

  const { version, description } = JSON.parse(await readFile('package.json', 'utf8'));
  const base = new DocumentBuilder()
    .setOpenAPIVersion('3.1.0')
    .setTitle('Recibo')
    .setDescription(description)
    .setVersion(version)
    .addSecurity('bearer', { type: 'http', scheme: 'bearer' })
    .build();
  const document = SwaggerModule.createDocument(app, base, { autoTagControllers: false });
  for (const [path, operations] of Object.entries(document.paths)) {
    for (const [method, operation] of Object.entries(operations)) {
      // One method may serve several paths, as the webhook's does with and without an application.
      operation.operationId = method + path.replace('/admin/v1', '').replace(/\W+(\w?)/g, (_, c) => c.toUpperCase());
      operation.parameters = operation.parameters.filter((one) => one.in !== 'path' || path.includes(`{${one.name}}`));
    }
  }
  document.components.schemas = { ...types.schemas, Problem: PROBLEM };
  return document;
}

/** A module, since the library is built from modules alone. A line for each path and schema keeps changes readable. */
function toSource({ openapi, info, paths, components }) {
  const lines = (object) =>
    Object.keys(object)
      .sort()
      .map((name) => `    ${JSON.stringify(name)}: ${JSON.stringify(object[name])},`)
      .join('\n');
  return `// Written by tools/openapi/main.js. Do not edit.
import type { OpenApiDocument } from './openapi-document.js';

// prettier-ignore
export const OPENAPI_DOCUMENT: OpenApiDocument = {
  openapi: ${JSON.stringify(openapi)},
  info: ${JSON.stringify(info)},
  paths: {
${lines(paths)}
  },
  components: { securitySchemes: ${JSON.stringify(components.securitySchemes)}, schemas: {
${lines(components.schemas)}
  } },
};
`;
}
