import { withQuery } from '../api/client.js';
import type { Locale } from '../i18n/locale.js';
import type { ActionProps } from '../ui/action.js';

export function handlerRoute(name: string): string {
  return `handlers/${encodeURIComponent(name)}`;
}

export function deliveryRisks(
  handler: string,
  chosen: { id: string } | { after: string } | { status: 'dead' | 'pending' },
): string {
  return withQuery('shipping-risks/deliveries', { handler, ...chosen });
}

/** Ends a pause, or a wait that the target asked for. */
export function resume(handler: string, { t }: Locale): ActionProps {
  return {
    label: t('handler.resume'),
    route: `${handlerRoute(handler)}/resume`,
    risks: deliveryRisks(handler, { status: 'pending' }),
    done: t('handler.resume.done'),
  };
}
