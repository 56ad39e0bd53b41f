import { Get, HttpCode, Post } from '@nestjs/common';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsText } from '../../platform/http/input.js';
import type { Explanation } from './explanation.js';
import { OrderExplainer } from './order-explainer.js';
import { WithheldSales } from './withheld-sales.js';

class WhyQuery {
  /** An external reference, a payment's id or another resource's id. */
  @IsText() q!: string;
}

@AdminController('why')
export class WhyController {
  constructor(private readonly explainer: OrderExplainer) {}

  /** Says why an order has or has not shipped, the most important explanation first. Not paginated. */
  @Get()
  async why(@Input('query', WhyQuery) { q }: WhyQuery): Promise<{ data: Explanation[] }> {
    return { data: await this.explainer.explain(q) };
  }
}

@AdminController('withheld-sales')
export class WithheldSalesController {
  constructor(private readonly withheld: WithheldSales) {}

  /** Removes the sales that the cut-over or the mode has withheld so far from the attention list. It sends nothing. */
  @Post('dismissal')
  @HttpCode(204)
  dismiss(): Promise<void> {
    return this.withheld.dismiss();
  }
}
