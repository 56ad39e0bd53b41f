import { applyDecorators, Controller, SetMetadata, UseFilters, VERSION_NEUTRAL } from '@nestjs/common';
import { ProblemFilter } from './problem.filter.js';

export const RECIBO_ROUTE = 'recibo:route';

/** A controller that keeps its path and its error format whatever the host's versioning and filters are. */
export function ReciboController(path: string): ClassDecorator {
  return applyDecorators(
    Controller({ path, version: VERSION_NEUTRAL }),
    UseFilters(ProblemFilter),
    SetMetadata(RECIBO_ROUTE, true),
  );
}
