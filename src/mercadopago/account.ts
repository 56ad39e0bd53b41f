export type Mode = 'live' | 'test';

/** A seller, as one application reaches them. */
export interface Account {
  readonly app: string;
  readonly sellerId: string;
  /** Whether the seller has the `test_user` tag. */
  readonly testUser: boolean;
  /** Whether the token starts with `TEST-`. */
  readonly testToken: boolean;
  /** What happened before this is historical. */
  readonly cutover: Date;
  /** Set when the seller was connected and is no longer. `token` then throws `SellerNotConnected`. */
  readonly lapsed?: boolean;
  token(): Promise<string>;
  /** Returns a token to use in place of one that got a 401. Missing where the token is fixed. */
  replaceToken?(refused: string): Promise<string>;
}

/** A seller whom an application has, or had, a token for. */
export interface KnownSeller {
  readonly app: string;
  /** As `Accounts.of` takes it: null is the application's own account. */
  readonly seller: string | null;
  /** Null until Mercado Pago has said which account the access token belongs to. */
  readonly sellerId: string | null;
  readonly connected: boolean;
}

/** How `Accounts` finds the sellers who connected by OAuth. */
export interface ConnectedSellers {
  /** Takes a seller's id or alias. Returns nothing unless they have connected at some time. */
  find(app: string, seller: string): Promise<Account | undefined>;
  /** All who have connected at some time. It makes no call to Mercado Pago. */
  list(app: string): Promise<{ sellerId: string; connected: boolean }[]>;
}

/** A job that throws this error waits until the seller connects. */
export class SellerNotConnected extends Error {
  constructor(app: string, seller: string) {
    super(`The seller ${seller} is not connected to the application ${app}`);
    this.name = 'SellerNotConnected';
  }
}
