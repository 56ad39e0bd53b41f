import {
  applyDecorators,
  Controller,
  type ExecutionContext,
  SetMetadata,
  UseFilters,
  VERSION_NEUTRAL,
} from '@nestjs/common';
import { ProblemFilter } from './problem.filter.js';

const RECIBO_ROUTE = 'recibo:route';

/** A controller that keeps its path and its error format whatever the host's versioning and filters are. */
export function ReciboController(path: string): ClassDecorator {
  return applyDecorators(
    Controller({ path, version: VERSION_NEUTRAL }),
    UseFilters(ProblemFilter),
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

/** Nothing for a controller of the host's. */
export function reciboPathOf(controller: object): string | undefined {
  return Reflect.getMetadata(RECIBO_ROUTE, controller) as string | undefined;
}
