import { ReciboEvent } from '../../events/recibo-event.js';
import type { Card } from './card.js';

/** A saved card was renewed or replaced. `previousCardId` comes from the notification, not from the API. */
export class CardUpdated extends ReciboEvent<{ readonly card: Card; readonly previousCardId: string | null }> {
  static readonly type = 'card.updated';
  declare readonly type: typeof CardUpdated.type;
}
