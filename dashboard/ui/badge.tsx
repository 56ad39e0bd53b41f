import type { ComponentChildren } from 'preact';
import type { Notification } from '../api/shapes.js';
import { useLocale } from '../i18n/use-locale.js';

export type Tone = 'good' | 'warn' | 'bad' | 'plain';

const TONES: [Tone, string[]][] = [
  ['good', ['processed', 'delivered', 'approved', 'paid', 'won', 'succeeded']],
  ['warn', ['pending', 'waiting', 'in_process', 'in_mediation', 'open', 'partially_paid', 'overpaid']],
  ['bad', ['dead', 'rejected', 'charged_back', 'lost', 'mismatched', 'reversed', 'failed', 'unsure']],
];

export function toneOf(status: string): Tone {
  return TONES.find(([, statuses]) => statuses.includes(status))?.[0] ?? 'plain';
}

export function Badge({ tone, children }: { tone: Tone; children: ComponentChildren }) {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function StatusBadge({ status }: { status: string }) {
  return <Badge tone={toneOf(status)}>{useLocale().word('status', status) ?? status}</Badge>;
}

/** Of a notification, or of the fetch that one causes. */
export function ProgressBadge({ status }: Pick<Notification, 'status'>) {
  return <Badge tone={toneOf(status)}>{useLocale().t(`notification.${status}`)}</Badge>;
}
