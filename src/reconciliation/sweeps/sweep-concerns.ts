import { Injectable } from '@nestjs/common';
import { Attention, type Concern, MAX_LISTED, withRest } from '../../platform/telemetry/attention.js';
import type { SweepStatus } from './sweep-status.js';
import { Sweeps } from './sweeps.js';

/** Shows the operator the sweeps that did not finish. */
@Injectable()
export class SweepConcerns {
  constructor(attention: Attention, sweeps: Sweeps) {
    attention.add(async () => {
      const incomplete = await sweeps.incomplete();
      return withRest(incomplete.slice(0, MAX_LISTED).map(toConcern), incomplete.length);
    });
  }
}

function toConcern({ app, sellerId, lastError: reason }: SweepStatus): Concern {
  const subject = sellerId ?? app;
  const message = `The sweep of ${subject} did not finish, so a lost notification may not be recovered. ${reason ?? ''}`;
  const details = { app, sellerId, reason };
  return { kind: 'incomplete_sweep', severity: 'warning', subject, count: 1, message: message.trim(), details };
}
