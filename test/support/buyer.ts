import { responseOf } from '../../src/sync/storage/packed-response.js';
import type { Simulator } from '../../src/testing/simulator/index.js';
import type { TestRecibo } from './recibo.js';

export const EMAIL = 'zuleica@buyers.example';
const [FIRST, LAST, DOCUMENT, PHONE, STREET] = ['Zuleica', 'Quaresma', '19119119100', '987650123', 'Rua Itapiru'];
export const NAME = `${FIRST} ${LAST}`;
const CARD = { first_six_digits: 'bin503', last_four_digits: 'end604', expiration_year: 2031 };
const DETAILS = new RegExp([FIRST, LAST, DOCUMENT, PHONE, 'Itapiru', 'bin503', 'end604'].join('|'), 'i');

const identification = { type: 'CPF', number: DOCUMENT };
const address = { street_name: STREET, street_number: 7 };
export const PERSON = {
  email: EMAIL,
  first_name: FIRST,
  last_name: LAST,
  identification,
  phone: { number: PHONE },
  address,
};

/** A payment with the buyer's details in every place that is known to have them. */
export function paymentOf(simulator: Simulator, payerId: string, reference?: string) {
  return simulator.createPayment({ reference }).patch({
    payer: { id: payerId, ...PERSON },
    description: `A lamp for ${NAME}`,
    card: { ...CARD, cardholder: { name: NAME, identification } },
    additional_info: {
      payer: PERSON,
      shipments: { receiver_address: address },
      items: [{ title: 'Lamp', category_descriptor: { passenger: PERSON } }],
    },
    point_of_interaction: { transaction_data: { bank_info: { payer: { long_name: NAME, identification } } } },
    callback_url: `https://shop.example/back?to=${encodeURIComponent(EMAIL)}`,
  });
}

/** A payment, and a resource of every other kind that can have the same buyer's details. */
export function purchasesOf(simulator: Simulator, payerId: string) {
  const payment = paymentOf(simulator, payerId, `order-of-${payerId}`);
  const payments = [payment];
  const subscription = simulator
    .createSubscription()
    .patch({ payer_id: payerId, payer_email: EMAIL, payer_first_name: FIRST });
  return {
    payment,
    ofPayment: [
      simulator.createOrder({ payments }).patch({ payer: PERSON, shipment: { address } }),
      simulator
        .createMerchantOrder({ payments })
        .patch({ payer: { nickname: FIRST }, shipments: [{ receiver_address: address }] }),
      simulator.createClaim({ payment }).patch({ players: [{ role: 'complainant', name: NAME }] }),
      simulator.createChargeback({ payments }).patch({ cardholder: NAME }),
      simulator.createDeliveryOrder({ payments }).patch({
        customer: { name: NAME, documentNumber: DOCUMENT },
        delivery: { deliveryAddress: { street: STREET } },
      }),
    ],
    ofPayer: [
      subscription,
      simulator.createClaim().patch({ players: [{ role: 'complainant', user_id: Number(payerId), name: NAME }] }),
      simulator.createCard({ customerId: payerId }).patch({ ...CARD, cardholder: { name: NAME } }),
      simulator.createAgreement().patch({ external_user: { id: payerId, description: NAME } }),
    ],
  };
}

/** Sends an authentic notification whose body and query have the details too. */
export async function notifyWithDetails(
  recibo: TestRecibo,
  resource: Parameters<Simulator['notificationFor']>[0],
  { signed = true, cut = 0 } = {},
) {
  const { query, headers, body } = recibo.simulator.notificationFor(resource);
  const text = `${String(body).slice(0, -1)},"payer":${JSON.stringify(PERSON)},"note":"Call ${NAME}"}`;
  const response = await fetch(`${recibo.webhookUrl}?${query}&email=${EMAIL}`, {
    method: 'POST',
    headers: signed ? headers : {},
    body: text.slice(0, text.length - cut),
  });
  await recibo.settle();
  return response.status;
}

/** One table's name for each row, of any table, that has some of the details. */
export async function rowsWithDetails(recibo: TestRecibo) {
  const found: string[] = [];
  for (const { name } of await recibo.sql(
    `SELECT tablename AS name FROM pg_tables WHERE schemaname = 'recibo' ORDER BY 1`,
  )) {
    const body = name === 'notifications' ? `|| encode(body, 'escape')` : '';
    const packed = name === 'stored_resources' ? 'packed_answer' : 'NULL';
    const rows = await recibo.sql(
      `SELECT to_jsonb(r)::text ${body} AS text, ${packed} AS packed FROM recibo.${name} r`,
    );
    const texts = rows.map((row) => row.text + JSON.stringify(responseOf({ answer: null, packedAnswer: row.packed })));
    found.push(...texts.filter((text) => DETAILS.test(text)).map(() => name));
  }
  return found;
}
