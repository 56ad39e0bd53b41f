import { currentDate } from '../clock.js';
import { webhook } from '../notification.js';
import type { ResourceOptions, SimulatedResource, Topic } from '../resource.js';
import { apiTime, bareId, daysAfter, randomDigits, randomHex, utcSeconds } from '../wire.js';

export interface AgreementOptions extends ResourceOptions {
  /** `confirmed_by_user` (the default) or `cancelled`. */
  status?: string;
  /** The `external_flow_id`. */
  reference?: string;
}

export interface CardOptions extends ResourceOptions {
  /** The customer who owns the card. Default: a made-up id. */
  customerId?: string;
  /** The card that this one takes the place of. Default: itself, as when only its expiry changes. */
  replaces?: { id: string };
  /** Default `'4242'`. */
  lastFour?: string;
}

export type SimulatedAgreement = SimulatedResource<AgreementOptions>;
export type SimulatedCard = SimulatedResource<CardOptions>;

// The documentation shows no query for either topic.

export const agreement: Topic<AgreementOptions> = {
  newId: () => randomHex(32),
  path: (id) => `/v2/wallet_connect/agreements/${id}`,

  build: ({ status = 'confirmed_by_user', reference }, { id, sellerId, applicationId, createdAt }) => ({
    id,
    status,
    collector_id: bareId(sellerId),
    application_id: bareId(applicationId),
    external_flow_id: reference ?? null,
    external_user: { id: 'buyer' },
    validation_code: `simulated-code-${id.slice(0, 8)}`,
    date_created: utcSeconds(createdAt),
    date_cancelled: status === 'cancelled' ? utcSeconds(currentDate()) : null,
    date_expire: utcSeconds(daysAfter(createdAt, 365)),
    site_id: 'MLB',
    model_version: 2,
  }),

  webhook: ({ id, body: { status }, version }) => ({
    query: {},
    body: {
      id,
      type: 'wallet_connect',
      entity: 'agreement',
      action: 'status.updated',
      date: utcSeconds(currentDate()),
      model_version: 1,
      version,
      data: { id, status },
    },
  }),
};

export const card: Topic<CardOptions> = {
  newId: () => randomDigits(11),
  path: (id, body) => `/v1/customers/${String(body.customer_id)}/cards/${id}`,
  updatedField: 'date_last_updated',

  build: ({ customerId = '700800900-SimulatedBuyer', lastFour = '4242' }, { id, sellerId, createdAt }) => ({
    id,
    customer_id: customerId,
    user_id: sellerId,
    first_six_digits: '424242',
    last_four_digits: lastFour,
    expiration_month: 6,
    expiration_year: createdAt.getUTCFullYear() + 4,
    payment_method: { id: 'visa', name: 'Visa', payment_type_id: 'credit_card' },
    live_mode: true,
    date_created: apiTime(createdAt),
  }),

  webhook: ({ id, sellerId, applicationId, options, body, version }) => ({
    ...webhook('automatic-payments', id, sellerId, {
      action: 'card.updated',
      application_id: bareId(applicationId),
      data: { customer_id: body.customer_id, new_card_id: bareId(id), old_card_id: bareId(options.replaces?.id ?? id) },
      id: randomHex(32),
      user_id: bareId(sellerId),
      version: version + 1,
    }),
    query: {},
  }),
};
