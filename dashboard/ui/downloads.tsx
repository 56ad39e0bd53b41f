import { useState } from 'preact/hooks';
import { type ApiError, type Query, withQuery } from '../api/client.js';
import { useClient } from '../api/session.js';
import { useLocale } from '../i18n/use-locale.js';
import { useToast } from './toasts.js';

const LABELS = { xlsx: 'XLSX', csv: 'CSV', hledger: 'hledger' };
type Format = keyof typeof LABELS;

const KEPT_MS = 60_000;

interface Props {
  label: string;
  route: string;
  query: Query;
  formats?: Format[];
}

/** One file's buttons, with the reason to choose XLSX. */
export function Downloads(props: Props) {
  return (
    <div class="downloads">
      <DownloadButtons {...props} />
      <p class="muted">{useLocale().t('download.hint')}</p>
    </div>
  );
}

/** A link cannot carry the token, so the page fetches the file and then saves it. */
export function DownloadButtons({ label, route, query, formats = ['xlsx', 'csv'] }: Props) {
  const { t, number } = useLocale();
  const [client, toast] = [useClient(), useToast()];
  const [isBusy, setBusy] = useState(false);
  // A spreadsheet that is set to decimal commas splits CSV at semicolons.
  const dialect = number(0.5).includes(',') ? 'semicolon' : 'comma';

  const download = async (format: Format): Promise<void> => {
    if (isBusy) return;
    setBusy(true);
    try {
      save(await client.download(withQuery(route, { ...query, format, ...(format === 'csv' && { dialect }) })));
    } catch (error) {
      toast({ error: error as ApiError, refusals: { 422: 'download.tooLong' } });
    }
    setBusy(false);
  };
  return (
    <div class="row" role="group" aria-label={label}>
      <span class="muted" aria-live="polite">
        {isBusy ? t('download.busy') : label}
      </span>
      <div class="row">
        {formats.map((format) => (
          <button
            class={format === 'xlsx' ? 'preferred' : undefined}
            aria-disabled={isBusy}
            onClick={() => void download(format)}
          >
            {LABELS[format]}
          </button>
        ))}
      </div>
    </div>
  );
}

function save(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
