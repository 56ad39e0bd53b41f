import { Get, ServiceUnavailableException } from '@nestjs/common';
import { InboxDatabase } from '../../platform/database/pools.js';
import { ReciboController } from '../../platform/http/recibo-controller.js';
import { StoringCheck } from '../../webhooks/index.js';

@ReciboController('health')
export class HealthController {
  constructor(
    private readonly database: InboxDatabase,
    private readonly storing: StoringCheck,
  ) {}

  @Get('live')
  live(): { status: 'ok' } {
    return { status: 'ok' };
  }

  /** Does not call Mercado Pago, because notifications can be stored while it is unavailable. */
  @Get('ready')
  async ready(): Promise<{ status: 'ok' }> {
    await this.database.requireWritable();
    await this.storing.require().catch(() => {
      throw new ServiceUnavailableException('This process cannot store notifications');
    });
    return { status: 'ok' };
  }
}
