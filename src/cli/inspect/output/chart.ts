import { max, ZERO } from '../../../platform/values/money.js';
import type { Chart, Style } from './blocks.js';
import { escape } from './escape.js';

const [WIDTH, HEIGHT, TOP, BOTTOM] = [720, 200, 20, 22];
const MAX_BAR = 44;

/** A column chart. The table beside it has the same figures, so only the highest is written. */
export function toSvg({ title, series, groups }: Chart, style: Style): string {
  const highest = max([ZERO, ...groups.flatMap(({ amounts }) => amounts)]);
  const [step, floor] = [WIDTH / groups.length, HEIGHT - BOTTOM];
  const bar = Math.min(MAX_BAR, (0.8 * step) / series.length);
  const columns = groups.flatMap(({ label, amounts }, group) => {
    const middle = (group + 0.5) * step;
    const bars = amounts.map((amount, index) => {
      // A float is exact enough for pixels.
      const height = Math.max(0, (Number(amount) / Number(highest)) * (floor - TOP) || 0);
      const x = middle + (index - series.length / 2) * bar;
      const box = `x="${x.toFixed(1)}" y="${(floor - height).toFixed(1)}" width="${(bar - 2).toFixed(1)}" height="${height.toFixed(1)}"`;
      return `<rect class="series-${index}" ${box}><title>${escape(`${series[index]}: ${style.amount(amount)}`)}</title></rect>`;
    });
    return [...bars, `<text x="${middle.toFixed(1)}" y="${HEIGHT - 5}" text-anchor="middle">${escape(label)}</text>`];
  });
  const lines = [TOP, floor].map((y) => `<line x2="${WIDTH}" y1="${y}" y2="${y}"/>`);
  const legend = series.map((name, index) => `<span class="series-${index}">${escape(name)}</span>`);
  return `<figure><svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${escape(title)}">
${lines.join('')}<text y="${TOP - 6}">${escape(style.amount(highest))}</text>${columns.join('')}
</svg><figcaption>${legend.join(' ')}</figcaption></figure>`;
}
