import { addDays, today } from '../../platform/values/days.js';
import { DAY } from '../../platform/values/time.js';
import type { Discrepancy, Statement, StatementDetail } from '../../statements/index.js';
import type { SimulatedPayment, Simulator } from '../../testing/simulator/index.js';
import type { Stage } from './stage.js';

export interface ImportedStatement {
  statement: StatementDetail;
  discrepancies: Discrepancy[];
}

const daysAgo = (days: number): Date => new Date(Date.now() - days * DAY);

/** The account's last month, up to yesterday. Recibo learns of some of its sales only from the statement. */
export async function importStatement(stage: Stage): Promise<ImportedStatement> {
  playMonth(stage.simulator);
  const day = today('America/Sao_Paulo');
  const period = { from: addDays(day, -31), to: addDays(day, -1) };
  const file = Buffer.from(stage.simulator.account().statement(period));
  const { id } = await stage.admin<Statement>(`statements?from=${period.from}&to=${period.to}`, 'POST', file);
  const statement = await stage.waitFor<StatementDetail>(`statements/${id}`, ({ checking }) => checking === 0);
  const { data: discrepancies } = await stage.admin<{ data: Discrepancy[] }>('discrepancies');
  return { statement, discrepancies };
}

function playMonth(simulator: Simulator): void {
  const sell = (reference: string, amount: string): SimulatedPayment =>
    simulator
      .createPayment({ reference, amount, at: daysAgo(28) })
      .at(daysAgo(14))
      .release();
  sell('fair-41', '890.00');
  sell('fair-42', '329.00').at(daysAgo(12)).mediate().at(daysAgo(8)).winDispute();
  const returned = sell('fair-43', '189.90').at(daysAgo(10)).refund();
  const debited = sell('fair-44', '459.00');

  const freight = { amount: '-23.90', label: 'Débito por dívida Envio do Mercado Livre', referenceId: returned.id };
  // The discrepancy: the payment shows no such refund.
  const claim = { amount: '-45.00', label: 'Débito por dívida Reclamações no Mercado Livre', referenceId: debited.id };
  simulator
    .account()
    .addLine({ amount: '500.00', label: 'Pix recebido', at: daysAgo(40) })
    .addLine({ ...freight, at: daysAgo(10) })
    .addLine({ ...claim, at: daysAgo(9) })
    .chargeFee('19.90', { at: daysAgo(7) })
    .withdraw('1500.00', { at: daysAgo(6) });
}
