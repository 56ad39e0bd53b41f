import { Get } from '@nestjs/common';
import { IsString } from 'class-validator';
import { AdminController, Input } from 'recibo';
import { DataSource } from 'typeorm';

class SalesQuery {
  @IsString() sellerId!: string;
}

@AdminController('sales')
export class SalesController {
  constructor(private readonly dataSource: DataSource) {}

  @Get()
  async count(@Input('query', SalesQuery) { sellerId }: SalesQuery): Promise<{ count: number }> {
    const [row] = await this.dataSource.query<{ count: number }[]>('SELECT count FROM sales WHERE seller_id = $1', [
      sellerId,
    ]);
    return row ?? { count: 0 };
  }
}
