import { useInstallation } from '../api/session.js';
import type { ReportedConcern } from '../api/shapes.js';
import { useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import { Action, type ActionProps } from '../ui/action.js';
import { TechnicalDetails } from '../ui/error-text.js';
import { Card } from '../ui/layout.js';
import { Loaded } from '../ui/loaded.js';
import { TimelineLink } from '../ui/values.js';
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
                <Kind key={concerns[0]!.reported.kind} concerns={concerns} all={data} />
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

const MAX_LINKED = 5;

function Orders({ subject, details: { orders = [] } = {} }: ReportedConcern) {
  const others = orders.filter((order) => order !== subject);
  return others.length === 0 ? null : (
    <p class="row">
      {others.slice(0, MAX_LINKED).map((order) => (
        <TimelineLink key={order} to={order} />
      ))}
      {others.length > MAX_LINKED && '…'}
    </p>
  );
}

function Kind({ concerns, all }: { concerns: Concern[]; all: ReportedConcern[] }) {
  const [locale, installation] = [useLocale(), useInstallation()];
  const { t } = locale;
  // Items of one problem share their actions, and the first of them offers each.
  const actionsOf = (item: ReportedConcern): ActionProps[] => {
    const earlier = all.slice(0, all.indexOf(item)).filter(({ problem }) => problem && problem === item.problem);
    const offered = earlier.flatMap((one) => remediesOf(one, locale, installation)).map(({ route }) => route);
    return remediesOf(item, locale, installation).filter(({ route }) => !offered.includes(route));
  };
  const lines = concerns.map(({ reported, tone, title, hint, detail, link }) => (
    <div key={keyOf(reported)} class={`concern ${tone}`}>
      <div>
        <strong>{title}</strong>
        <p class="muted">{hint}</p>
        <Orders {...reported} />
        {detail && <TechnicalDetails text={detail} />}
        {reported.kind === 'seller_must_reconnect' && reported.subject && <NewSellerLink {...reported.details} />}
      </div>
      <div class="row">
        {actionsOf(reported).map((action) => (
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
