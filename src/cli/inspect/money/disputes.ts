import type { Chargeback } from '../../../contexts/chargebacks/index.js';
import type { Claim } from '../../../contexts/claims/index.js';
import { grossOf, PAYMENT, type Payment } from '../../../contexts/payments/index.js';
import type { Queryable } from '../../../platform/database/database.js';
import { Fields } from '../../../platform/values/fields.js';
import { loadStored } from '../../../sync/index.js';
import type { Dispute } from '../report.js';
import { eachStored } from '../stored.js';

type Case = Pick<Dispute, 'kind' | 'id' | 'paymentIds' | 'deadline'> & Partial<Dispute>;

/** The open chargebacks and claims, and the held sales that have neither. The nearest deadline comes first. */
export async function readDisputes(
  database: Queryable,
  { sellerId, mode }: { sellerId: string; mode: string },
  heldSales: readonly Payment[],
): Promise<Dispute[]> {
  const cases: Case[] = [];
  for await (const { state, ...row } of eachStored<Chargeback>(database, 'chargeback')) {
    const { id, status, paymentIds, amount, currency, documentationDeadline: deadline } = state;
    if (status === 'open' && row.mode === mode)
      cases.push({ kind: 'chargeback', id, paymentIds, amount, currency, deadline });
  }
  for await (const { state, ...row } of eachStored<Claim>(database, 'claim')) {
    if (state.status !== 'opened' || row.mode !== mode) continue;
    const deadline = await deadlineOfClaim(database, sellerId, state.id);
    cases.push({ kind: 'claim', id: state.id, paymentIds: state.paymentId ? [state.paymentId] : [], deadline });
  }
  const named = new Set(cases.flatMap(({ paymentIds }) => paymentIds));
  for (const { id, status } of heldSales.filter((sale) => !named.has(sale.id))) {
    cases.push({
      kind: status === 'in_mediation' ? 'mediation' : 'chargeback',
      id: null,
      paymentIds: [id],
      deadline: null,
    });
  }

  const stored = await loadStored(
    database,
    PAYMENT,
    sellerId,
    cases.flatMap(({ paymentIds }) => paymentIds),
  );
  const disputes = cases.map((one): Dispute => {
    const payment = stored.get(one.paymentIds[0] ?? '')?.state;
    const gross = payment ? grossOf(payment) : null;
    const [amount, currency] = [one.amount ?? gross, one.currency ?? payment?.currency ?? null];
    return { ...one, reference: payment?.externalReference ?? null, amount, currency };
  });
  return disputes.sort((left, right) => (left.deadline ?? 'z').localeCompare(right.deadline ?? 'z'));
}

/** The earliest due date of the actions that the seller can take. */
async function deadlineOfClaim(database: Queryable, sellerId: string, id: string): Promise<string | null> {
  const response = new Fields((await loadStored(database, { kind: 'claim' }, sellerId, [id])).get(id)?.answer);
  const own = response.objects('players').filter((player) => player.text('user_id') === sellerId);
  const actions = own.flatMap((player) => player.objects('available_actions'));
  return actions.flatMap((action) => action.time('due_date') ?? []).sort()[0] ?? null;
}
