import { Logger } from '@nestjs/common';
import type { Accounts } from '../../mercadopago/index.js';

/** A host that passes its own order ids as sellers must not fill the memory. */
const MAX_REMEMBERED = 100_000;

/** Warns of a receivable that no payment can reach. It is not refused, because the seller may connect later. */
export class UnknownSellers {
  private readonly logger = new Logger('Recibo');
  private readonly checked = new Set<string>();

  constructor(private readonly accounts: Accounts) {}

  async warnOnce(sellerId: string): Promise<void> {
    if (this.checked.has(sellerId)) return;
    if (this.checked.size >= MAX_REMEMBERED) this.checked.clear();
    this.checked.add(sellerId);
    // The receivable is already stored, so a failed check must not fail the call. The next declaration repeats it.
    const isKnown = await this.accounts.isKnown(sellerId).catch(() => undefined);
    if (isKnown === undefined) this.checked.delete(sellerId);
    if (isKnown !== false) return;
    this.logger.warn(
      `A receivable was declared for the seller ${sellerId}, which is neither your account nor a connected seller. ` +
        'No payment can pay it yet. Connect that seller, or declare the receivable again with the right sellerId.',
    );
  }
}
