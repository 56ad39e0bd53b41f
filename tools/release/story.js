// What happens to the installation that a fixture is a copy of. Each step returns the ids that the tests need.
import { UNSHIPPABLE, until } from './host.js';

const DAY = 86_400_000;
const daysAgo = (days) => new Date(Date.now() - days * DAY);

/** Each receivable is for 100.00. Returns the payments by reference. */
export async function sellOrders(shop) {
  const payments = {};
  const order = async (reference, ...amounts) => {
    await shop.admin(`receivables/${reference}`, 'PUT', { amount: '100.00', currency: 'BRL' });
    payments[reference] = [];
    for (const amount of amounts) await pay(reference, amount);
    return payments[reference][0];
  };
  const pay = async (reference, amount) => payments[reference].push(await shop.pay({ reference, amount }));

  await order('order-open');
  await order('order-partially-paid', '40.00');
  await shop.deliver((await order('order-paid', '100.00')).release());
  await shop.admin('receivables/order-paid/refresh', 'POST');
  await order(UNSHIPPABLE, '120.00');
  await shop.admin('handlers/bookkeeping/pause', 'POST');
  await shop.deliver((await order('order-reversed', '100.00')).refund());
  await shop.deliver((await order('order-paid-again', '100.00')).refund());
  await pay('order-paid-again', '100.00');
  return Object.fromEntries(Object.entries(payments).map(([reference, list]) => [reference, list.map(({ id }) => id)]));
}

export async function useOtherTopics(shop) {
  const payment = await shop.pay({ amount: '59.90' });
  await shop.deliver(shop.simulator.fraudAlert(payment));
  await shop.deliver(shop.create('Claim', { payment }));
  await shop.deliver(shop.create('Chargeback', { payments: [payment.chargeBack()] }));
  await shop.deliver(payment, { channel: 'ipn' });
  const kinds = 'Order MerchantOrder Plan Subscription Invoice PointIntent DeliveryOrder Agreement Card';
  for (const kind of kinds.split(' ')) await shop.deliver(shop.create(kind));
  await shop.deliver({ type: 'unknown_topic', id: '1' });
  await shop.simulator.notify(payment, { secret: 'a-wrong-secret' });
}

export async function eraseBuyer(shop) {
  const { id } = await shop.pay({ amount: '15.00' });
  await shop.admin('erasures', 'POST', { paymentId: id });
  return id;
}

/** Returns the payment whose difference has an explanation. */
export async function importStatement(shop) {
  const sell = (amount, day) => shop.create('Payment', { amount, at: daysAgo(day) });
  const [matched, short] = [sell('200.00', 75), sell('100.00', 74)].map((sale) => sale.at(daysAgo(72)).release());
  // First fetched after its refund, so the ledger dates its release before the statement.
  const refunded = sell('80.00', 85).at(daysAgo(73)).release().at(daysAgo(71)).refund();
  for (const payment of [matched, short, refunded]) await shop.deliver(payment);
  const debit = 'Débito por dívida Devoluções e reclamações no Mercado Livre';
  const account = shop.simulator
    .account()
    .addLine({ amount: '500.00', label: 'Pix recebido', at: daysAgo(90) })
    .withdraw('200.00', { at: daysAgo(80) })
    .addLine({ amount: '-7.50', label: debit, referenceId: short.id, at: daysAgo(70) })
    .addLine({ amount: '30.00', label: 'Liberação de dinheiro', referenceId: '123456789012', at: daysAgo(69) })
    .addLine({ amount: '-12.00', label: 'Uma descrição desconhecida', at: daysAgo(68) })
    .withdraw('100.00', { at: daysAgo(60) });
  const [from, to] = [81, 59].map((days) => daysAgo(days).toISOString().slice(0, 10));
  await shop.admin('statements', 'POST', account.statement({ from, to }));
  await shop.settle();
  await shop.admin(`discrepancies/${short.id}/explanation`, 'PUT', { note: 'A return that was agreed by phone' });
  return short.id;
}

export async function fetchStatementInOutage(shop) {
  shop.failures.set('/v1/account/release_report/config', 503);
  await until(async () => (await shop.sql('SELECT FROM recibo.statement_fetches')).length > 0);
}

/** The next worker that starts prunes it, which leaves a receipt. */
export async function ageDelivery(shop) {
  await shop.sql(`
    UPDATE recibo.deliveries SET finished_at = now() - interval '1 year'
    WHERE id = (SELECT min(id) FROM recibo.deliveries WHERE status = 'delivered')`);
}

export async function connectSeller(shop) {
  const { sellerId, accessToken, refreshToken, expiresAt } = shop.simulator.addSeller();
  await shop.admin('sellers', 'POST', { accessToken, refreshToken, expiresAt, alias: 'shop-1' });
  await shop.admin('sellers/links', 'POST', { alias: 'shop-2' });
  await shop.pay({ sellerId, amount: '75.00' });
  return { sellerId, accessToken, refreshToken };
}

export async function sweepUpPayment(shop) {
  shop.create('Payment', { amount: '12.00' });
  await shop.admin('sweeps', 'POST', {});
  await shop.settle();
}

export async function leaveStoppedJobs(shop) {
  const dead = await shop.deliver(shop.fail(shop.create('Payment', { amount: '21.00' }), 404));
  const waiting = await shop.pay({ sellerId: shop.simulator.addSeller().sellerId, amount: '22.00' });
  // Its notification names no seller, so every known token is tried.
  await shop.deliver(shop.create('Subscription', { sellerId: waiting.sellerId }));
  await shop.deliver(shop.create('Payment', { amount: '26.00' }).patch({ status_detail: 'cc_rejected_other_reason' }));
  await until(async () => (await shop.sql('SELECT FROM recibo.alerts')).length > 0);
  return { dead: dead.id, waiting: waiting.id, waitingSeller: waiting.sellerId };
}

/** Leaves one of two searches and one of three fetches to do, and a notification's job between two attempts. */
export async function startBackfillInOutage(shop) {
  const found = [33, 32, 31].map((days) => shop.create('Payment', { amount: `${days}.00`, at: daysAgo(days) }));
  // Created before the period, so only the search that is left can find it.
  const notFound = shop
    .create('Payment', { amount: '50.00', at: daysAgo(50) })
    .at(daysAgo(30))
    .refund('5.00');
  shop.fail(found[2], 503);
  shop.failures.set('/v1/payments/search?range=date_last_updated', 503);
  await shop.admin('backfills', 'POST', { from: daysAgo(40), to: daysAgo(20), sellerId: shop.simulator.sellerId });
  const isStored = async ({ id }) => (await shop.admin(`events?resourceId=${id}`)).data.length > 0;
  await until(async () => (await isStored(found[0])) && isStored(found[1]));

  const retrying = await shop.notify(shop.fail(shop.create('Payment', { amount: '23.00' }), 503));
  await until(async () => (await shop.admin(`notifications?resourceId=${retrying.id}`)).data[0].reason);
  return { backfilled: [...found, notFound].map(({ id }) => id), retrying: retrying.id };
}

/** For a host that runs no jobs. */
export async function queueJobs(shop, { sellerId }) {
  const queued = await shop.notify(shop.create('Payment', { amount: '24.00' }));
  const queuedForSeller = await shop.notify(shop.create('Payment', { sellerId, amount: '25.00' }));
  return { queued: queued.id, queuedForSeller: queuedForSeller.id };
}
