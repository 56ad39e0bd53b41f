import type { Outcome } from '../platform/queue/job.js';
import type { JobOptions } from '../platform/queue/job-source.js';
import type { Settings } from '../platform/settings/settings.js';

/**
 * Makes a worker decline the jobs that this process's settings cannot serve. Another process may have their
 * application, or its OAuth credentials. The jobs' lanes must come from `laneOf`.
 */
export function forDeclaredApplications<Payload>(
  { applications }: Pick<Settings, 'applications'>,
  options: JobOptions<Payload>,
): JobOptions<Payload> {
  const declared = [...applications.values()].map(({ name, oauth }) => `${name}/${oauth ? '*' : ''}`).sort();
  const lacking = (lane: string): string | undefined => {
    const [name = '', seller] = lane.split('/');
    const app = applications.get(name);
    if (!app) return `the application ${name}`;
    return seller && !app.oauth ? `OAuth credentials for the application ${name}` : undefined;
  };
  return {
    ...options,
    declaration: [declared, options.declaration],
    run: (job, abandoned) => {
      const needed = lacking(job.lane);
      return needed ? Promise.resolve(declinedFor(needed)) : options.run(job, abandoned);
    },
  };
}

export function declinedFor(needed: string): Outcome {
  return { next: 'declined', reason: `It waits for a process that has ${needed}` };
}
