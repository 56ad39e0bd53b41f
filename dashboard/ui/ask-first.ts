import type { Client } from '../api/client.js';
import type { ShippingRisks } from '../api/shapes.js';
import type { Locale } from '../i18n/locale.js';

export interface Questions {
  /** Always asked. */
  question?: string;
  /** The route of the orders that the action could ship wrongly. If there are any, the user is asked. */
  risks?: string;
}

/** A browser cuts off a long question. */
const MAX_NAMED = 8;

/** Whether to go ahead. The risks are read at the press, since the page may be older than a refund. */
export async function askFirst(client: Client, locale: Locale, { question, risks }: Questions): Promise<boolean> {
  const warning = risks && (await warningOf(client, locale, risks));
  if (warning) return confirm(`${warning}\n\n${question ?? locale.t('risk.confirm')}`);
  return !question || confirm(question);
}

async function warningOf(client: Client, { t }: Locale, route: string): Promise<string | undefined> {
  const found = await client.get<ShippingRisks>(route).catch(() => undefined);
  if (!found) return t('risk.unknown');
  const { count, orders } = found;
  if (count === 0) return undefined;
  const lines = orders
    .slice(0, MAX_NAMED)
    .map(({ reference, risks }) => `• ${reference}: ${risks.map((risk) => t(`risk.${risk}`)).join(', ')}`);
  if (count > lines.length) lines.push(t('attention.more', { count: count - lines.length }));
  return [t('risk', { count }), ...lines].join('\n');
}
