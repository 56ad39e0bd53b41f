import { ServiceUnavailableException } from '@nestjs/common';

export interface SellerReference {
  reference: string;
  sellerId: string;
  mode: 'live' | 'test';
}

/** Lets a projection have a reference's payments and orders synced, although it knows only events. `reconciliation` provides it. */
export abstract class ReferenceSearch {
  /** Resolves once what was found is recorded. */
  abstract sync(of: SellerReference, signal: AbortSignal): Promise<void>;
}

/** One of the two searches failed. All that the other found is recorded. */
export class PartlyRefreshed extends ServiceUnavailableException {}
