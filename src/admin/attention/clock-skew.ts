import type { Concern } from '../../platform/telemetry/attention.js';
import { MINUTE } from '../../platform/values/time.js';

/** How far each clock is ahead of this process's, in milliseconds. Missing where it could not be read. */
export interface ClockOffsets {
  database?: number;
  mercadoPago?: number;
}

const TOLERANCE_MS = MINUTE;

export function clockSkew({ database, mercadoPago }: ClockOffsets): Concern[] {
  const others = [
    ["the database's", database],
    ["Mercado Pago's", mercadoPago],
  ] as const;
  const skews = others.flatMap(([other, offsetMs = 0]) =>
    Math.abs(offsetMs) > TOLERANCE_MS
      ? [`${inMinutes(offsetMs)} ${offsetMs < 0 ? 'ahead of' : 'behind'} ${other}`]
      : [],
  );
  if (skews.length === 0) return [];
  const message =
    `Clock skew: this process's clock is ${skews.join(' and ')}. Synchronise the clocks (NTP). ` +
    "A new cut-over uses the database's clock. The time in a signature uses the process's clock.";
  return [{ kind: 'clock_skew', severity: 'warning', subject: null, count: 1, message }];
}

function inMinutes(offsetMs: number): string {
  const minutes = Math.round(Math.abs(offsetMs) / MINUTE);
  return minutes === 1 ? '1 minute' : `${minutes} minutes`;
}
