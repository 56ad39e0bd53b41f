import { RequestMethod } from '@nestjs/common';
import {
  ApiBearerAuth,
  ApiBody,
  ApiConsumes,
  ApiExcludeController,
  ApiOperation,
  ApiParam,
  ApiQuery,
  ApiResponse,
  ApiTags,
} from '@nestjs/swagger';

const TEXT = { type: 'string' };
const LIMIT = { type: 'integer', minimum: 1, maximum: 1000, default: 100 };

export const PROBLEM = {
  type: 'object',
  properties: { type: TEXT, title: TEXT, status: { type: 'integer' }, detail: TEXT },
  required: ['type', 'title', 'status', 'detail'],
};

const NOTIFICATION = {
  comment: 'Receives a Mercado Pago notification, signed or with the URL key. A 200 means that it is stored.',
  params: { properties: { app: TEXT } },
  query: { properties: { type: TEXT, 'data.id': TEXT, topic: TEXT, id: TEXT, key: TEXT }, required: [] },
};

const FILE_BODY = [ApiConsumes('application/octet-stream'), ApiBody({ schema: { type: 'string', format: 'binary' } })];
const SHEETS = ['text/csv', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'];

/** What types cannot tell: these routes read the request, or write the response, by themselves. */
const BY_HAND = {
  'WebhooksController.receive': { ...NOTIFICATION, body: { type: 'object', required: [] } },
  'WebhooksController.receiveByGet': NOTIFICATION,
  'StatementsController.import': { takesFile: true },
  'LineDownloadsController.export': { media: SHEETS },
  'SearchDownloadsController.export': { media: SHEETS },
  'DiscrepancyDownloadsController.export': { media: SHEETS },
  'ReportsController.exportReport': { media: SHEETS },
  'ReportsController.exportEntries': { media: SHEETS },
  'ReportsController.journal': { media: SHEETS },
  'LedgerController.export': { media: [...SHEETS, 'text/plain'] },
  'CallbackController.finish': {
    comment: "Ends a seller's link flow, and responds with a page.",
    query: { properties: { code: TEXT, state: TEXT, error: TEXT }, required: [] },
    media: ['text/html'],
    errorMedia: ['text/html'],
  },
  'MetricsController.metrics': { media: ['text/plain'] },
};

/** Puts swagger's decorators on a controller, which the library cannot do since a host need not have swagger. */
export function describeController(controller, types) {
  const path = Reflect.getMetadata('path', controller);
  const isAdmin = path.startsWith('admin/v1/');
  // The dashboard's files.
  if (!isAdmin && path.startsWith('admin')) return;
  // Each is left out of a host's document.
  ApiExcludeController(false)(controller);
  const section = path.replace('admin/v1/', '');
  ApiTags(section)(controller);
  if (isAdmin || path === 'metrics') ApiBearerAuth()(controller);

  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(controller.prototype))) {
    const verb =
      name === 'constructor' ? undefined : descriptor.value && Reflect.getMetadata('method', descriptor.value);
    if (verb === undefined) continue;
    const route = { ...types.ofMethod(controller.name, name), ...BY_HAND[`${controller.name}.${name}`] };
    if (controller.name === 'ResourceController') route.response = withState(route.response, section, types);
    const status = Reflect.getMetadata('__httpCode__', descriptor.value) ?? (verb === RequestMethod.POST ? 201 : 200);
    for (const decorate of decoratorsOf(route, status)) decorate(controller.prototype, name, descriptor);
  }
}

function decoratorsOf({ comment, params, query, body, takesFile, response, media, errorMedia = [] }, status) {
  const asText = (names) => Object.fromEntries(names.map((name) => [name, { schema: TEXT }]));
  const fields = (input) => Object.entries(input?.properties ?? {});
  const problem = { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } };
  const content = media ? asText(media) : response && { 'application/json': { schema: response } };
  return [
    ApiOperation({ summary: comment }),
    ...fields(params).map(([name, schema]) => ApiParam({ name, schema })),
    ...fields(query).map(([name, schema]) =>
      ApiQuery({ name, schema: name === 'limit' ? LIMIT : schema, required: query.required.includes(name) }),
    ),
    ...(body ? [ApiBody({ schema: body, required: body.required.length > 0 })] : []),
    ...(takesFile ? [...FILE_BODY, ApiResponse({ status: 200, description: 'Nothing is new', content })] : []),
    ApiResponse({ status, description: 'Success', content }),
    ApiResponse({ status: 'default', description: 'Failure', content: { ...problem, ...asText(errorMedia) } }),
  ];
}

/** One class serves every kind of resource, so its own types lack the state's fields. */
function withState(response, path, types) {
  const { name, state } = types.stateAt(path);
  const define = (title, { properties, required }) => {
    types.schemas[title] = {
      ...state,
      properties: { ...state.properties, ...properties },
      required: [...new Set([...state.required, ...required])],
    };
    return { $ref: `#/components/schemas/${title}` };
  };
  const { data } = response.properties;
  if (!data) return define(`${name}Detail`, response);
  const items = define(`Stored${name}`, types.resolve(data.items));
  return { ...response, properties: { ...response.properties, data: { ...data, items } } };
}
