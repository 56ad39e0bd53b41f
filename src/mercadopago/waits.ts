/** Of two waits at the same time, the earlier in this list counts. */
const MEASURED = ['api', 'rateLimit', 'otherProcess'] as const;
type Measured = (typeof MEASURED)[number];

/** Time that no measured wait explains is the database's, since a refresh waits for nothing else. */
export type Party = Measured | 'database';

/** How long one call has waited for each party. */
class Waits {
  /** The call that does the work, which this one has joined. */
  leader: Waits | undefined;
  private readonly open: Record<Measured, number> = { api: 0, rateLimit: 0, otherProcess: 0 };
  private readonly spentMs: Record<Party, number> = { api: 0, rateLimit: 0, otherProcess: 0, database: 0 };
  private countedUntil = performance.now();

  change(party: Measured, by: number): void {
    this.count();
    this.open[party] += by;
  }

  longest(): Party {
    if (this.leader) return this.leader.longest();
    this.count();
    return MEASURED.reduce<Party>(
      (most, party) => (this.spentMs[party] > this.spentMs[most] ? party : most),
      'database',
    );
  }

  private count(): void {
    const now = performance.now();
    const party = credentialCalls > 0 ? 'api' : MEASURED.find((one) => this.open[one] > 0);
    this.spentMs[party ?? 'database'] += now - this.countedUntil;
    this.countedUntil = now;
  }
}

const bySignal = new WeakMap<AbortSignal, Waits>();
const running = new Set<Waits>();
let credentialCalls = 0;

/** Measures the waits of the work that carries this signal. */
export function timeWaits(signal: AbortSignal): { longest: () => Party; stop: () => void } {
  const waits = new Waits();
  bySignal.set(signal, waits);
  running.add(waits);
  return { longest: () => waits.longest(), stop: () => running.delete(waits) };
}

export function waitFor<Result>(
  party: Measured,
  signal: AbortSignal | undefined,
  pending: Promise<Result>,
): Promise<Result> {
  const waits = signal && bySignal.get(signal);
  if (!waits) return pending;
  waits.change(party, 1);
  return pending.finally(() => waits.change(party, -1));
}

/** A call that identifies or renews a token is shared by all who need it, and carries no signal. So it counts for all. */
export function waitForCredentials<Result>(pending: Promise<Result>): Promise<Result> {
  const change = (by: number): void => {
    for (const waits of running) waits.change('api', 0);
    credentialCalls += by;
  };
  change(1);
  return pending.finally(() => change(-1));
}

export function shareWaits(follower: AbortSignal, leader: AbortSignal): void {
  const waits = bySignal.get(follower);
  if (waits && follower !== leader) waits.leader = bySignal.get(leader);
}
