import { useLocale } from '../i18n/use-locale.js';
import { Table } from './table.js';

export interface Series {
  name: string;
  colour: 'main' | 'second' | 'alarm';
  /** `size` only draws the bar; what is read is `text`. */
  points: { size: number; text: string }[];
}

interface Props {
  title: string;
  labels: string[];
  series: Series[];
  isStacked?: boolean;
  /** The indexes of the labels that the table lists, in order. By default all, the latest first. */
  listed?: number[];
}

const STEPS = 4;
const BAR_SHARE = 0.76;

/** Round, whole values that span the bars, from the top down. */
function ticksFor(lowest: number, highest: number): number[] {
  const rough = Math.max((highest - lowest) / STEPS, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].find((factor) => factor * power >= rough)! * power;
  const [bottom, top] = [Math.floor(lowest / step), Math.ceil(highest / step)];
  return Array.from({ length: top - bottom + 1 }, (_none, index) => (top - index) * step);
}

export function Chart({ title, labels, series, isStacked, listed }: Props) {
  const { t, number } = useLocale();
  const width = isStacked ? BAR_SHARE : BAR_SHARE / series.length;
  const bars = series.flatMap(({ colour, points }, place) =>
    points.map(({ size }, index) => {
      const below = isStacked ? series.slice(0, place) : [];
      const base = below.reduce((sum, other) => sum + other.points[index]!.size, 0);
      const x = index + (1 - BAR_SHARE) / 2 + (isStacked ? 0 : place * width);
      return { colour, x, low: Math.min(base, base + size), high: Math.max(base, base + size) };
    }),
  );
  if (bars.every(({ low, high }) => low === high)) return <p class="empty">{t('chart.empty')}</p>;

  const ticks = ticksFor(Math.min(...bars.map(({ low }) => low)), Math.max(...bars.map(({ high }) => high)));
  const yOf = (value: number): number => (100 * (ticks[0]! - value)) / (ticks[0]! - ticks.at(-1)!);
  const columns = series.map(({ name, points }) => ({
    title: name,
    cell: (index: number) => points[index]!.text,
    isNumeric: true,
  }));
  return (
    <figure class="stack">
      <div class="chart" role="img" aria-label={title}>
        <div class="y-axis">
          {ticks.map((tick) => (
            <span>{number(tick, { notation: 'compact' })}</span>
          ))}
        </div>
        <svg viewBox={`0 0 ${labels.length} 100`} preserveAspectRatio="none">
          {ticks.map((tick) => (
            <line x2={labels.length} y1={yOf(tick)} y2={yOf(tick)} />
          ))}
          {bars.map(({ colour, x, low, high }) => (
            <rect class={colour} x={x} width={width} y={yOf(high)} height={yOf(low) - yOf(high)} />
          ))}
          {labels.map((label, index) => (
            <rect class="hover" x={index} width={1} height={100}>
              <title>{[label, ...columns.map((column) => `${column.title}: ${column.cell(index)}`)].join('\n')}</title>
            </rect>
          ))}
        </svg>
        <div class="x-axis">
          {[...new Set([0, Math.floor(labels.length / 2), labels.length - 1])].map((index) => (
            <span>{labels.at(index)}</span>
          ))}
        </div>
      </div>
      <div class="row legend">
        {series.map(({ name, colour }) => (
          <span class={colour}>{name}</span>
        ))}
      </div>
      <details>
        <summary>{t('chart.table')}</summary>
        <Table
          columns={[{ title: t('field.when'), cell: (index: number) => labels[index] }, ...columns]}
          rows={listed ?? [...labels.keys()].reverse()}
          keyOf={String}
        />
      </details>
    </figure>
  );
}
