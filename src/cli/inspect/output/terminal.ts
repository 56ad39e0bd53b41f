import { printable, table } from '../../table.js';
import type { Report } from '../report.js';
import type { Block, Style } from './blocks.js';
import { gapBlocks, reportBlocks } from './report-blocks.js';
import { EN } from './texts/en.js';

const STYLE: Style = { texts: EN, amount: (amount) => amount, maxRows: 20 };

export function toText(report: Report): string {
  return [EN.title, ...reportBlocks(report, STYLE).flatMap(toLines)].join('\n');
}

export function describeGaps(report: Report): string {
  return gapBlocks(report, STYLE).flatMap(toLines).join('\n').trim();
}

function toLines(block: Block): string[] {
  switch (block.type) {
    case 'section':
      return ['', block.text.toUpperCase()];
    case 'heading':
      return ['', printable(block.text)];
    case 'text':
      return [`  ${printable(block.text)}`];
    case 'warning':
      return ['', printable(block.text), ...block.details.map((detail) => `  - ${printable(detail)}`)];
    case 'table':
      return [table(block.rows, block.numbers)];
    case 'chart':
      return [];
  }
}
