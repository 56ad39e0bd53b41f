import { withQuery } from '../api/client.js';
import type { Locale } from '../i18n/locale.js';
import type { ActionProps } from '../ui/action.js';

interface Order {
  subject: string;
  sellerId?: string | null;
  mode?: string;
}

const ORDER_ACTIONS = {
  'order.dismiss': { path: '/dismissal' },
  'order.cancel': { path: '', method: 'DELETE' },
  'order.reopen': { path: '/reopen', ships: true },
  'withheld.send': { path: '/send-withheld', ships: true },
  'withheld.dismiss': { path: '/dismiss-withheld' },
} as const;

export type OrderAction = keyof typeof ORDER_ACTIONS;

export function orderAction(name: OrderAction, { subject, sellerId, mode }: Order, { t }: Locale): ActionProps {
  const action = ORDER_ACTIONS[name];
  const scope = { sellerId: sellerId!, mode };
  // The rest of the money may have arrived since the page was read.
  const terms = name === 'order.cancel' ? { ifUnpaid: 'true' } : {};
  return {
    label: t(name),
    route: withQuery(`receivables/${encodeURIComponent(subject)}${action.path}`, { ...scope, ...terms }),
    method: 'method' in action ? action.method : 'POST',
    question: t(`${name}.confirm`, { subject }),
    risks: 'ships' in action ? withQuery('shipping-risks/receivable', { reference: subject, ...scope }) : undefined,
    done: t(`${name}.done`),
  };
}
