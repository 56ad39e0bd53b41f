import type { Report } from '../report.js';
import type { Block, Style } from './blocks.js';
import { toSvg } from './chart.js';
import { escape } from './escape.js';
import { PAGE_STYLES } from './page-styles.js';
import { reportBlocks } from './report-blocks.js';
import { EN } from './texts/en.js';
import { ES } from './texts/es.js';
import { PT } from './texts/pt.js';

const LANGUAGES = { en: EN, pt: PT, es: ES };
const MAX_ROWS = 500;

/** One page with all three languages. It has no script, and its policy lets it load nothing. */
export function toHtml(report: Report): string {
  const currency = report.account?.currency;
  const first = currency === 'BRL' ? 'pt' : currency ? 'es' : 'en';
  const languages = Object.entries(LANGUAGES);
  const choices = languages.map(
    ([code, { language }]) =>
      `<input type="radio" name="language" id="${code}"${code === first ? ' checked' : ''}><label for="${code}" lang="${code}">${language}</label>`,
  );
  const pages = languages.map(([code, texts]) => {
    // Mexico and Peru write amounts as English does.
    const locale = code === 'es' && (currency === 'MXN' || currency === 'PEN') ? 'es-MX' : texts.locale;
    const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2, maximumFractionDigits: 8 });
    const style: Style = { texts, amount: (amount) => format.format(amount as `${number}`), maxRows: MAX_ROWS };
    const blocks = reportBlocks(report, style).map((block) => toElement(block, style));
    return `<main lang="${code}">\n<h1>${escape(texts.title)}</h1>\n${blocks.join('\n')}\n</main>`;
  });
  return `<!doctype html>
<html lang="${first}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(LANGUAGES[first].title)}</title>
<style>${PAGE_STYLES}</style>
</head>
<body>
${[...choices, ...pages].join('\n')}
</body>
</html>
`;
}

function toElement(block: Block, style: Style): string {
  switch (block.type) {
    case 'section':
      return `<h2>${escape(block.text)}</h2>`;
    case 'heading':
      return `<h3>${escape(block.text)}</h3>`;
    case 'text':
      return `<p>${escape(block.text)}</p>`;
    case 'warning': {
      const details = block.details.map((detail) => `<li>${escape(detail)}</li>`);
      return `<div class="warning"><strong>${escape(block.text)}</strong><ul>${details.join('')}</ul></div>`;
    }
    case 'table': {
      const rows = block.rows.map((cells, row) => {
        const tag = row === 0 ? 'th' : 'td';
        const classOf = (column: number): string => (block.numbers.includes(column) ? ' class="number"' : '');
        return `<tr>${cells.map((cell, column) => `<${tag}${classOf(column)}>${escape(cell)}</${tag}>`).join('')}</tr>`;
      });
      return `<div class="table"><table>\n${rows.join('\n')}\n</table></div>`;
    }
    case 'chart':
      return toSvg(block, style);
  }
}
