import type { Book, Figure, Report } from '../../api/shapes.js';
import { useLocale } from '../../i18n/use-locale.js';
import { href } from '../../shell/route.js';
import { Badge } from '../../ui/badge.js';
import { addressOf, FIRST_DAY, nameOfDays, type ReportPeriod } from './report-period.js';

export const FIGURES: Figure[] = ['sales', 'refunds', 'fees', 'taxes', 'chargebacks', 'net'];

/** The period's figures beside those of the period before. Each leads to its entries. */
export function Summary({ book, period, report }: { book: Book; period: ReportPeriod; report: Report }) {
  const locale = useLocale();
  const { t, money } = locale;
  const title = period.choice === 'all' ? t('period.all') : nameOfDays(report, locale);
  const hasPrevious = report.from > FIRST_DAY;
  return (
    <section class="stack summary" aria-label={title}>
      <div class="row">
        <h2>{title}</h2>
        {report.closed && <Badge tone="good">{t('closing.isClosed')}</Badge>}
        {hasPrevious && <p class="muted">{t('summary.compared', { period: nameOfDays(report.previous, locale) })}</p>}
      </div>
      <div class="figures">
        {FIGURES.map((figure) => (
          <dl class={`card tile ${figure}`}>
            <dt>
              <a href={href('entries', { ...book, ...addressOf(period), figure })}>{t(`figure.${figure}`)}</a>
            </dt>
            <dd class="figure">{money(report.summary[figure], book.currency)}</dd>
            {hasPrevious && (
              <dd class="muted">
                {t('summary.before', { amount: money(report.previousSummary[figure], book.currency) })}
              </dd>
            )}
          </dl>
        ))}
      </div>
    </section>
  );
}
