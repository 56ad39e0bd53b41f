import { Get } from '@nestjs/common';
import { AdminController } from '../platform/http/admin.guard.js';
import { Input, IsDay, Optional } from '../platform/http/input.js';
import { OneBookQuery } from '../projections/ledger/index.js';
import { type ExpectedRelease, ReleaseForecast } from '../statements/index.js';

export class ReleasesQuery extends OneBookQuery {
  @Optional() @IsDay() from?: string;
  @Optional() @IsDay() to?: string;
}

@AdminController('ledger/releases')
export class ReleasesController {
  constructor(private readonly forecast: ReleaseForecast) {}

  /** Returns what is still to be released, by book and by the seller's day. Not paginated. */
  @Get()
  async list(@Input('query', ReleasesQuery) query: ReleasesQuery): Promise<{ data: ExpectedRelease[] }> {
    return { data: await this.forecast.read(query) };
  }
}
