import { Get, NotFoundException, Put } from '@nestjs/common';
import { Allow, IsIn } from 'class-validator';
import { Receivables, type ScopedReceivable } from '../receivables/index.js';
import { AdminController } from './admin.guard.js';
import { Input, IsText, Optional } from './input.js';

class ReceivablePath {
  @IsText() reference!: string;
}

class ScopeQuery {
  @Optional() @IsText() sellerId?: string;
  @Optional() @IsIn(['live', 'test']) mode?: 'live' | 'test';
}

/** Its values are checked by the service, which hosts also call directly. */
class ExpectationBody {
  @Allow() amount!: string;
  @Allow() currency!: string;
}

@AdminController('receivables')
export class ReceivablesController {
  constructor(private readonly receivables: Receivables) {}

  @Put(':reference')
  declare(
    @Input('params', ReceivablePath) { reference }: ReceivablePath,
    @Input('query', ScopeQuery) scope: ScopeQuery,
    @Input('body', ExpectationBody) expectation: ExpectationBody,
  ): Promise<ScopedReceivable> {
    return this.receivables.declare(reference, expectation, scope);
  }

  @Get(':reference')
  async get(
    @Input('params', ReceivablePath) { reference }: ReceivablePath,
    @Input('query', ScopeQuery) scope: ScopeQuery,
  ): Promise<ScopedReceivable> {
    const receivable = await this.receivables.get(reference, scope);
    if (!receivable) throw new NotFoundException('No receivable is declared for this reference, seller and mode');
    return receivable;
  }
}
