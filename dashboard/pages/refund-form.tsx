import { useState } from 'preact/hooks';
import { withQuery } from '../api/client.js';
import { useInstallation } from '../api/session.js';
import type { Receivable } from '../api/shapes.js';
import { useLocale } from '../i18n/use-locale.js';
import { Action } from '../ui/action.js';

/** "1.000" is not accepted, since its meaning depends on the reader's language. */
const AMOUNT = /^\d{1,15}([.,]\d{1,2})?$/;

function centsOf(amount: string): bigint {
  const [units, fraction = ''] = amount.split('.');
  return BigInt(units + fraction.padEnd(2, '0').slice(0, 2));
}

/** It keeps one key while it is shown, so a second press after a lost response refunds nothing more. */
export function RefundForm({ reference, sellerId, mode, currency, paidAmount, excess = '0' }: Receivable) {
  const { t, money } = useLocale();
  const { makesRefunds, access } = useInstallation();
  const [key] = useState(() => `dashboard-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`);
  const [typed, setTyped] = useState<string>();
  if (!makesRefunds || access !== 'full' || centsOf(paidAmount) <= 0n) return null;

  const text = typed ?? (centsOf(excess) === 0n ? paidAmount : excess);
  const amount = text.trim().replace(',', '.');
  const isValid = AMOUNT.test(amount) && centsOf(amount) > 0n && centsOf(amount) <= centsOf(paidAmount);
  return (
    <div class="row">
      <label class="field inline">
        <span>{t('refund.amount')}</span>
        <input
          inputMode="decimal"
          size={10}
          value={text}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
      </label>
      {isValid ? (
        <Action
          label={t('refund')}
          route={withQuery(`receivables/${encodeURIComponent(reference)}/refunds`, { sellerId, mode })}
          body={{ key, amount }}
          question={t('refund.confirm', { amount: money(amount, currency), subject: reference })}
          done={t('refund.done')}
        />
      ) : (
        <span class="muted">{t('refund.invalid', { amount: money(paidAmount, currency) })}</span>
      )}
    </div>
  );
}
