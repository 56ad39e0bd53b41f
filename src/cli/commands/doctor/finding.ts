export interface Finding {
  check:
    | 'settings'
    | 'database'
    | 'migrations'
    | 'token'
    | 'url'
    | 'routes'
    | 'refusals'
    | 'work'
    | 'sweeps'
    | 'clock'
    | 'withheld';
  /** Only `failed` keeps Recibo from working. `skipped` follows from another finding. */
  status: 'ok' | 'warning' | 'failed' | 'skipped';
  detail: string;
}

export function finding(check: Finding['check'], status: Finding['status'], detail: string): Finding {
  return { check, status, detail };
}
