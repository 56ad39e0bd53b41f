import type { ApiError } from '../api/client.js';
import type { MessageKey } from '../i18n/en.js';
import { useLocale } from '../i18n/use-locale.js';

/** What each status of a response means for one request. */
export type Refusals = Partial<Record<number, MessageKey>>;

const USUAL: Refusals = {
  0: 'error.unreachable',
  400: 'error.invalid',
  403: 'error.forbidden',
  404: 'error.missing',
  409: 'error.conflict',
  413: 'error.tooLarge',
  422: 'error.invalid',
  429: 'error.busy',
  503: 'error.busy',
};

interface Props {
  error: ApiError;
  refusals?: Refusals;
  /** For a response that names what to fix, such as a file's row. */
  showsDetails?: boolean;
}

export function ErrorText({ error: { status, message }, refusals, showsDetails }: Props) {
  const { t } = useLocale();
  return (
    <div>
      {t(refusals?.[status] ?? USUAL[status] ?? 'error.answer')}
      {status > 0 && <TechnicalDetails text={`${message} (HTTP ${status})`} isOpen={showsDetails} />}
    </div>
  );
}

/** The service's own words, which are in English and written for its API. */
export function TechnicalDetails({ text, isOpen }: { text: string; isOpen?: boolean }) {
  return (
    <details class="technical" open={isOpen}>
      <summary>{useLocale().t('error.details')}</summary>
      <span lang="en">{text}</span>
    </details>
  );
}
