import { ReciboEvent } from '../events/recibo-event.js';
import type { Statement } from './statement.js';

/** Carries the statement's period and balances, but not its lines. */
export abstract class StatementEvent extends ReciboEvent<{ readonly statement: Statement }> {}

/** A statement with new data was booked. Recibo may still be fetching its payments. */
export class StatementImported extends StatementEvent {
  static readonly type = 'statement.imported';
  declare readonly type: typeof StatementImported.type;
}

/** An operator withdrew a statement, and its entries were reversed. */
export class StatementWithdrawn extends StatementEvent {
  static readonly type = 'statement.withdrawn';
  declare readonly type: typeof StatementWithdrawn.type;
}
