import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
  UseInterceptors,
} from '@nestjs/common';
import { lastValueFrom, type Observable, of } from 'rxjs';
import { Overloaded } from '../database/overloaded.js';

const MAX_IN_PROGRESS = 16;

/** Counts the heavy requests of the process, whether they run or wait for their turn. */
@Injectable()
export class HeavyRequests {
  private inProgress = 0;

  async admit<Result>(request: () => Promise<Result>): Promise<Result> {
    if (this.inProgress >= MAX_IN_PROGRESS) throw new Overloaded('imports, exports and erasures');
    this.inProgress += 1;
    try {
      return await request();
    } finally {
      this.inProgress -= 1;
    }
  }
}

@Injectable()
class HeavyInterceptor implements NestInterceptor {
  constructor(private readonly requests: HeavyRequests) {}

  async intercept(_context: ExecutionContext, next: CallHandler<unknown>): Promise<Observable<unknown>> {
    return of(await this.requests.admit(() => lastValueFrom(next.handle())));
  }
}

/** For a route that uses `HeavyDatabase`, which lets work wait without a limit. The excess is refused before it starts. */
export function Heavy(): MethodDecorator & ClassDecorator {
  return UseInterceptors(HeavyInterceptor);
}
