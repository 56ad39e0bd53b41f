import type { Book } from '../../api/shapes.js';
import { useLocale } from '../../i18n/use-locale.js';
import { DownloadButtons } from '../../ui/downloads.js';
import { Card } from '../../ui/layout.js';
import { type ReportPeriod, requestOf } from './report-period.js';

export function ReportDownloads({ book, period }: { book: Book; period: ReportPeriod }) {
  const { t } = useLocale();
  const query = { ...book, ...requestOf(period) };
  // The ledger's export takes `from` and `to` as instants, so its days have other names.
  const days = period.month ? { month: period.month } : { fromDay: period.from, toDay: period.to };
  return (
    <Card title={t('downloads')} hint={t('download.hint')}>
      <div class="files">
        <DownloadButtons label={t('download.report')} route="ledger/report/export" query={query} />
        <DownloadButtons label={t('download.journal')} route="ledger/journal" query={query} />
        <DownloadButtons
          label={t('download.ledger')}
          route="ledger/export"
          query={{ ...book, ...days }}
          formats={['xlsx', 'csv', 'hledger']}
        />
      </div>
    </Card>
  );
}
