import { Get, Header, UseGuards } from '@nestjs/common';
import { prometheusContentType, Registry } from 'prom-client';
import { Database } from '../../platform/database/database.js';
import { ReciboController } from '../../platform/http/recibo-controller.js';
import { Settings } from '../../platform/settings/settings.js';
import { Attention } from '../../platform/telemetry/attention.js';
import { Sweeps } from '../../reconciliation/index.js';
import { MetricsGuard } from './metrics.guard.js';
import { ProcessMetrics } from './process-metrics.js';
import { readStoredMetrics } from './stored-metrics.js';

@ReciboController('metrics')
@UseGuards(MetricsGuard)
export class MetricsController {
  constructor(
    private readonly database: Database,
    private readonly process: ProcessMetrics,
    private readonly sweeps: Sweeps,
    private readonly attention: Attention,
    private readonly settings: Settings,
  ) {}

  @Get()
  @Header('content-type', prometheusContentType)
  async metrics(): Promise<string> {
    const stored = await readStoredMetrics(this.database, this.sweeps, this.attention, this.settings);
    return Registry.merge([this.process.registry, stored]).metrics();
  }
}
