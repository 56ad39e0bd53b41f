import type { Command } from 'commander';
import { OrderExplainer } from '../../admin/index.js';
import { AS_JSON, type Output } from '../arguments.js';
import { withRecibo } from '../open.js';
import { printable } from '../table.js';

export function addWhyCommand(program: Command): void {
  program
    .command('why')
    .description('say why an order has or has not shipped')
    .argument('<reference>', "the order's external reference, or a payment's id")
    .option(...AS_JSON)
    .addHelpText('after', '\nThis command reads only the database.\nExit code: 0 explained, 2 could not run.')
    .action(run);
}

async function run(reference: string, { json }: Output): Promise<void> {
  const data = await withRecibo((recibo) => recibo.get(OrderExplainer).explain(reference), { create: false });
  const lines = data.map(({ order, message }) => printable(`${order}: ${message}`));
  console.log(json ? JSON.stringify({ data }) : lines.join('\n'));
}
