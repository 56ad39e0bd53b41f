import { withoutPersonalData, withoutPersonalFields } from '../../mercadopago/index.js';
import { Fields } from '../../platform/values/fields.js';
import type { Reading } from '../anomalies/reading.js';
import type { ResourceState } from '../resource-type.js';

/** The kind of a subject that is a buyer. Every other subject is a resource. */
export const PAYER = 'payer';

/** Where a response has its buyer's id. A claim has it among its `players`. */
export const PAYER_PATHS: readonly (readonly [field: string, inner?: string])[] = [
  ['payer', 'id'],
  ['payer', 'customer_id'],
  ['payer_id'],
  ['customer', 'id'],
  ['customer_id'],
  ['external_user', 'id'],
];

export function subjectOf({ kind, id }: { kind: string; id: string }): string {
  return `${kind}/${id}`;
}

/** The subjects whose erasure covers this resource: itself, its buyer, and the payments that it refers to. */
export function subjectsCovering(kind: string, { state, response }: Reading<ResourceState>): string[] {
  const payers = [
    ...PAYER_PATHS.map(([field, inner]) => (inner ? response.object(field).text(inner) : response.text(field))),
    ...response.objects('players').map((player) => player.text('user_id')),
  ];
  return [
    subjectOf({ kind, id: state.id }),
    ...payers.filter((id) => id !== null).map((id) => subjectOf({ kind: PAYER, id })),
    ...paymentsNamedBy(state).map((id) => subjectOf({ kind: 'payment', id })),
  ];
}

export function paymentsNamedBy(state: object): string[] {
  const fields = new Fields(state);
  const listed = fields.objects('payments').map((payment) => payment.text('paymentId') ?? payment.text('id'));
  return [fields.text('paymentId'), ...fields.texts('paymentIds'), ...listed].filter((id) => id !== null);
}

/** Returns the same reading when it has no personal data. */
export function anonymous<Read extends Reading<ResourceState>>(reading: Read): Read {
  const [state, json] = [withoutPersonalFields(reading.state), withoutPersonalData(reading.response.json)];
  const isSame = state === reading.state && json === reading.response.json;
  return isSame ? reading : { ...reading, state, response: new Fields(json) };
}
