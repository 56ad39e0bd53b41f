import { type ClockOffsets, clockSkew, riskySettings } from '../../../admin/index.js';
import type { Mode } from '../../../mercadopago/index.js';
import type { Settings } from '../../../platform/settings/settings.js';
import type { Mount } from '../../../platform/host/routes/mount-record.js';
import { type Finding, finding } from './finding.js';

/** What the checks of the tokens and of the database learn on their way, for the checks that need both. */
export interface Observed {
  modes: Map<string, Mode>;
  clocks: ClockOffsets;
  mount?: Mount;
}

export function checkRiskySettings(settings: Settings, { modes, clocks }: Observed): Finding[] {
  const now = Date.now() + (clocks.database ?? clocks.mercadoPago ?? 0);
  return riskySettings(settings, { now, modes }).map(({ message }) => finding('settings', 'warning', message));
}

export function checkClock({ clocks }: Observed): Finding {
  const [skew] = clockSkew(clocks);
  if (skew) return finding('clock', 'warning', skew.message);
  const others = [
    clocks.database !== undefined && "the database's",
    clocks.mercadoPago !== undefined && "Mercado Pago's",
  ];
  const compared = others.filter(Boolean).join(' and ');
  if (!compared) return finding('clock', 'skipped', 'This check needs the database or Mercado Pago.');
  return finding('clock', 'ok', `Within a minute of ${compared}.`);
}
