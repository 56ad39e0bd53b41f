import {
  applyDecorators,
  Controller,
  type ExecutionContext,
  SetMetadata,
  UseFilters,
  UseGuards,
  VERSION_NEUTRAL,
} from '@nestjs/common';
import { NOTE_ARRIVAL } from '../host/passage.js';
import { ProblemFilter } from './problem.filter.js';

const RECIBO_ROUTE = 'recibo:route';

/** What `@ApiExcludeController()` sets. The host need not have @nestjs/swagger, so its decorator is not imported. */
const EXCLUDED_FROM_SWAGGER = 'swagger/apiExcludeController';

/**
 * A controller that keeps its path and its error format whatever the host's versioning and filters are, and stays out
 * of the host's Swagger document. Its own guards must be applied after this decorator, so written above it.
 */
export function ReciboController(path: string): ClassDecorator {
  return applyDecorators(
    Controller({ path, version: VERSION_NEUTRAL }),
    UseFilters(ProblemFilter),
    UseGuards(NOTE_ARRIVAL),
    SetMetadata(EXCLUDED_FROM_SWAGGER, [true]),
    SetMetadata(RECIBO_ROUTE, path),
  );
}

/**
 * For a global guard: Recibo's routes check their own credentials.
 *
 * @example
 * if (isReciboRoute(context)) return true;
 */
export function isReciboRoute(context: ExecutionContext): boolean {
  return reciboPathOf(context.getClass()) !== undefined;
}

/** The path that it declares, which the settings may move. Nothing for a controller of the host's. */
export function reciboPathOf(controller: object): string | undefined {
  return Reflect.getMetadata(RECIBO_ROUTE, controller) as string | undefined;
}
