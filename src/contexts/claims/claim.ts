import type { Fields } from '../../platform/values/fields.js';

/** A buyer's complaint to Mercado Pago. */
export interface Claim {
  readonly id: string;
  readonly status: string;
  /** Such as `claim`, `dispute` or `recontact`. */
  readonly stage: string | null;
  /** Such as `mediations`, `cancel_purchase` or `return`. */
  readonly type: string | null;
  readonly reasonId: string | null;
  /** The type and id of what the claim is about, such as a `payment` or a `shipment`. */
  readonly resource: string | null;
  readonly resourceId: string | null;
  readonly paymentId: string | null;
  readonly resolution: {
    readonly reason: string | null;
    readonly closedBy: string | null;
    /** The roles that the resolution favours: `complainant`, `respondent` or both. */
    readonly benefited: readonly string[];
    readonly createdAt: string | null;
  } | null;
  readonly createdAt: string | null;
  readonly updatedAt: string | null;
}

export function readClaim(response: Fields): Claim {
  const [resource, resourceId] = [response.text('resource'), response.text('resource_id')];
  return {
    id: response.requiredText('id'),
    status: response.requiredText('status'),
    stage: response.text('stage'),
    type: response.text('type'),
    reasonId: response.text('reason_id'),
    resource,
    resourceId,
    paymentId: resource === 'payment' && /^[1-9]\d{0,19}$/.test(resourceId ?? '') ? resourceId : null,
    resolution: readResolution(response.object('resolution')),
    createdAt: response.time('date_created'),
    updatedAt: response.time('last_updated'),
  };
}

function readResolution(resolution: Fields): Claim['resolution'] {
  if (Object.keys(resolution.json).length === 0) return null;
  return {
    reason: resolution.text('reason'),
    closedBy: resolution.text('closed_by'),
    benefited: resolution.texts('benefited').sort(),
    createdAt: resolution.time('date_created'),
  };
}
