import { Injectable } from '@nestjs/common';
import { EventLog } from '../../events/index.js';
import { DONE } from '../../platform/queue/job.js';
import { Workers } from '../../platform/queue/workers.js';
import { Settings } from '../../platform/settings/settings.js';
import { describeError } from '../../platform/values/errors.js';
import { backoff } from '../../platform/values/time.js';
import { review } from './receivable-book.js';
import { REVIEW_QUEUE, type Review } from './review-later.js';

/** Finishes what a caller's transaction left: its unsent events, and the money that arrived while it was open. */
@Injectable()
export class LaterReviews {
  constructor(workers: Workers, log: EventLog, settings: Settings) {
    workers.add<Review>({
      queue: REVIEW_QUEUE,
      concurrency: 2,
      laneConcurrency: 2,
      run: ({ payload, attempts }) =>
        log
          .transaction((tx) => review(tx, [payload]))
          .then(
            () => DONE,
            (error: unknown) => {
              const failure = { kind: 'outage', attempts: attempts + 1, reason: settings.mask(describeError(error)) };
              return { next: 'ready', delayMs: backoff(failure.attempts, settings.retryBaseMs), failure };
            },
          ),
    });
  }
}
