import { useInstallation } from '../api/session.js';
import type { ReportedConcern } from '../api/shapes.js';
import { useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import { Action } from '../ui/action.js';
import { TechnicalDetails } from '../ui/error-text.js';
import { Card } from '../ui/layout.js';
import { Loaded } from '../ui/loaded.js';
import { Anomalies } from './anomalies.js';
import { type Concern, ofReported } from './concerns.js';
import { remediesOf } from './remedies.js';
import { NewSellerLink } from './seller-link.js';

const SHOWN_OF_A_KIND = 3;

export function Attention() {
  const locale = useLocale();
  return (
    <Card title={locale.t('attention')}>
      <Loaded answer={useAnswer<{ data: ReportedConcern[] }>('attention')}>
        {({ data }) =>
          data.length === 0 ? (
            <p class="notice good">{locale.t('attention.none')}</p>
          ) : (
            <div class="concerns">
              {ofReported(data, locale).map((concerns) => (
                <Kind key={concerns[0]!.reported.kind} concerns={concerns} />
              ))}
              {data.some(({ kind }) => kind === 'anomalies') && <Anomalies />}
            </div>
          )
        }
      </Loaded>
    </Card>
  );
}

/** A line's buttons, and the keyboard's focus, must stay with their item when the list moves. */
function keyOf({ subject, details: { app, sellerId, mode, currency } = {} }: ReportedConcern): string {
  return JSON.stringify([subject, app, sellerId, mode, currency]);
}

function Kind({ concerns }: { concerns: Concern[] }) {
  const [locale, installation] = [useLocale(), useInstallation()];
  const { t } = locale;
  const lines = concerns.map(({ reported, tone, title, hint, detail, link }) => (
    <div key={keyOf(reported)} class={`concern ${tone}`}>
      <div>
        <strong>{title}</strong>
        <p class="muted">{hint}</p>
        {detail && <TechnicalDetails text={detail} />}
        {reported.kind === 'seller_must_reconnect' && reported.subject && <NewSellerLink {...reported.details} />}
      </div>
      <div class="row">
        {remediesOf(reported, locale, installation).map((action) => (
          <Action key={action.route} {...action} />
        ))}
        {link && (
          <a href={link} aria-label={`${t('attention.open')}: ${title}`}>
            {t('attention.open')}
          </a>
        )}
      </div>
    </div>
  ));
  const rest = lines.splice(SHOWN_OF_A_KIND);
  return (
    <>
      {lines}
      {rest.length > 0 && (
        <details>
          <summary>{t('attention.more', { count: rest.length })}</summary>
          {rest}
        </details>
      )}
    </>
  );
}
