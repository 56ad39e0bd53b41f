import type { Report } from '../report.js';

/** JSON leaves these characters as they are, and a terminal obeys some of them. */
const CONTROLS = /[\u007f-\u009f\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

export function toJson(report: Report): string {
  return JSON.stringify(report).replace(CONTROLS, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** It names each field that it takes, so that a new one is not shared by accident. */
export function toShared({ fit }: Report): string {
  const shared = fit.map(({ name, status, checked, failed, unchecked, causes }) => ({
    name,
    status,
    checked,
    failed,
    unchecked,
    causes,
  }));
  return `${JSON.stringify({ fit: shared }, null, 2)}\n`;
}
