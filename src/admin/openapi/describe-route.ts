import { HTTP_CODE_METADATA } from '@nestjs/common/constants.js';
import { getMetadataStorage } from 'class-validator';
import type { OwnRoute } from '../../platform/host/routes/collisions.js';
import { inputsOf } from '../../platform/http/input.js';

interface Field {
  name: string;
  schema: object;
  required: boolean;
}

const TYPES: Partial<Record<string, string>> = {
  String: 'string',
  Date: 'string',
  Number: 'number',
  Boolean: 'boolean',
  Array: 'array',
};
const FAILURE = {
  description: 'Failure',
  content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
};

/** Describes a team's admin route by its decorators. The type of its response does not exist at run time. */
export function describeRoute({ method, path, handler }: OwnRoute): object {
  const { prototype, name } = handler!;
  const { query, body } = inputsOf(prototype, name);
  const code = Reflect.getMetadata(HTTP_CODE_METADATA, (prototype as Record<string, object>)[name]!) as
    number | undefined;
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, field]) => ({
    name: field,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  return {
    operationId:
      method.toLowerCase() +
      path.replace(/^.*?\/v1/, '').replace(/\W+(\w?)/g, (_match, letter: string) => letter.toUpperCase()),
    parameters: [...inPath, ...(query ? fieldsOf(query) : []).map((field) => ({ ...field, in: 'query' }))],
    ...(body && { requestBody: bodyOf(fieldsOf(body)) }),
    responses: { [code ?? (method === 'POST' ? 201 : 200)]: { description: 'Success' }, default: FAILURE },
    security: [{ bearer: [] }],
  };
}

function bodyOf(fields: readonly Field[]): object {
  const properties = Object.fromEntries(fields.map(({ name, schema }) => [name, schema]));
  const required = fields.filter((field) => field.required).map(({ name }) => name);
  const schema = { type: 'object', properties, required, additionalProperties: false };
  return { required: required.length > 0, content: { 'application/json': { schema } } };
}

function fieldsOf(shape: new () => object): Field[] {
  const storage = getMetadataStorage();
  const rules = storage.groupByPropertyName(storage.getTargetValidationMetadatas(shape, '', true, false));
  const defaults = new shape() as Record<string, unknown>;
  return Object.entries(rules).map(([name, ofField]) => {
    const type = Reflect.getMetadata('design:type', shape.prototype as object, name) as { name: string } | undefined;
    const choices = ofField.find((rule) => rule.name === 'isIn')?.constraints[0] as unknown[] | undefined;
    const isOptional = defaults[name] !== undefined || ofField.some((rule) => rule.type === 'conditionalValidation');
    return { name, schema: { type: TYPES[type?.name ?? ''], enum: choices }, required: !isOptional };
  });
}
