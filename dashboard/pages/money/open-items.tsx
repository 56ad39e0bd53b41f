import type { Closing } from '../../api/shapes.js';
import type { MessageKey } from '../../i18n/en.js';
import { useLocale } from '../../i18n/use-locale.js';
import { Badge } from '../../ui/badge.js';

/** What is still open in a month. A kind that has no message here is shown in the service's words. */
export function OpenItems({ items, currency }: { items: Closing['open']; currency: string }) {
  const { t, word, money } = useLocale();
  if (items.length === 0) return <p class="notice good">{t('closing.ready')}</p>;
  return (
    <ul class="concerns">
      {items.map(({ kind, count, amount, blocks, message }) => (
        <li class={`concern ${blocks ? 'warn' : 'plain'}`}>
          <p>
            {word('open', kind) ? t(`open.${kind}` as MessageKey, { count }) : <span lang="en">{message}</span>}{' '}
            {amount && <strong class="amount">{money(amount, currency)}</strong>}
          </p>
          <Badge tone={blocks ? 'warn' : 'plain'}>{t(blocks ? 'closing.blocks' : 'closing.note')}</Badge>
        </li>
      ))}
    </ul>
  );
}
