import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { JsonObject } from '../../platform/values/json.js';

/** The columns of a stored response. One of them is null. */
export interface ResponseColumns {
  answer: JsonObject | null;
  packedAnswer: Buffer | null;
}

export const RESPONSE_COLUMNS = 'answer, packed_answer AS "packedAnswer"';

/** The first byte of a packed response. Another dictionary needs another number, and this one must stay readable. */
const FORMAT = 1;

/** Field names and usual values of a payment. Stored responses refer to its bytes, so it must never change. */
const DICTIONARY = Buffer.from(
  [
    '"accounts_info":null,"acquirer_reconciliation":[],"additional_info":{"ip_address":"items":[{"category_id":"quantity":',
    '"title":"unit_price":"authorization_code":null,"binary_mode":false,"brand_id":null,"build_version":',
    '"call_for_authorize_id":null,"card":{"cardholder":{"expiration_month":"expiration_year":"first_six_digits":',
    '"last_four_digits":"corporation_id":null,"counter_currency":null,"date_of_expiration":null,"deduction_schema":null,',
    '"description":"differential_pricing_id":null,"financing_group":null,"integrator_id":null,"issuer_id":',
    '"marketplace_owner":null,"merchant_account_id":null,"merchant_number":null,"money_release_schema":null,',
    '"notification_url":"https://"entity_type":null,"first_name":null,"identification":{"number":"last_name":null,',
    '"phone":{"area_code":null,"extension":null,"payment_method":{"platform_id":null,"point_of_interaction":{',
    '"business_info":{"sub_unit":"transaction_data":{"pos_id":null,"processing_mode":"aggregator","sponsor_id":null,',
    '"statement_descriptor":null,"store_id":null,"tags":null,"acquirer_reference":null,"external_resource_url":null,',
    '"financial_institution":null,"payable_deferral_period":null,"payment_method_reference_id":null,"client_id":',
    '"reserve_id":null,"account_money","bank_transfer","released",',
    '{"id":"status":"approved","status_detail":"accredited","operation_type":"regular_payment","live_mode":true,',
    '"captured":true,"collector_id":"currency_id":"transaction_amount":"transaction_amount_refunded":0,"shipping_amount":0,',
    '"coupon_amount":0,"taxes_amount":0,"installments":1,"payment_method_id":"payment_type_id":"credit_card",',
    '"external_reference":"metadata":{},"order":{},"payer":{"id":"email":"refunds":[],"date_created":"date_approved":',
    '"date_last_updated":"money_release_date":.000-04:00","money_release_status":"pending","transaction_details":{',
    '"net_received_amount":"total_paid_amount":"overpaid_amount":0,"installment_amount":"fee_details":[{',
    '"type":"mercadopago_fee","amount":"fee_payer":"collector"}],"charges_details":[{"id":"name":"mercadopago_fee",',
    '"type":"fee","accounts":{"from":"collector","to":"mp"},"amounts":{"original":"refunded":0},"last_updated":',
    '"refund_charges":[]}],',
  ].join(''),
);

/** Small tables and buffers, because allocating them is much of the cost for a response of this size. */
const DEFLATE = { dictionary: DICTIONARY, windowBits: 13, memLevel: 4, chunkSize: 1024 };

export function pack(response: JsonObject): Buffer {
  return Buffer.concat([Buffer.of(FORMAT), deflateRawSync(JSON.stringify(response), DEFLATE)]);
}

export function responseOf({ answer, packedAnswer }: ResponseColumns): JsonObject {
  if (!packedAnswer) return answer ?? {};
  if (packedAnswer[0] !== FORMAT)
    throw new Error('A later release of Recibo stored this response. Upgrade this process.');
  return JSON.parse(inflateRawSync(packedAnswer.subarray(1), { dictionary: DICTIONARY }).toString()) as JsonObject;
}
