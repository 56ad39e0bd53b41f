import { nameOfTimeZone } from '../../i18n/time-zones.js';
import { useLocale } from '../../i18n/use-locale.js';
import { href, type Route } from '../../shell/route.js';
import { useBooks } from '../../shell/seller-time.js';
import { boundsOf, ChoiceFilter, PeriodFilter, TextFilter } from '../../ui/filters.js';
import { Heading } from '../../ui/layout.js';
import { Loading } from '../../ui/loaded.js';
import { List } from '../../ui/table.js';
import { type Listing, LISTINGS, TEXT_FILTERS } from './listings.js';

type Name = keyof typeof LISTINGS;

const NAMES = Object.keys(LISTINGS) as Name[];

export function Sales(route: Route) {
  const { t, timeZone } = useLocale();
  const books = useBooks();
  const zone = timeZone(books?.find(({ sellerId }) => sellerId === route.query.sellerId)?.currency);
  const hasOtherZones = !route.query.sellerId && books?.some(({ currency }) => timeZone(currency) !== zone);
  const current = NAMES.find((name) => name === route.query.list) ?? 'payments';
  return (
    <>
      <Heading title={t('sales')} timeZone={books && zone}>
        {NAMES.map((list) => (
          <a class="tab" href={href('sales', { list })} aria-current={list === current ? 'page' : undefined}>
            {t(`sales.${list}`)}
          </a>
        ))}
      </Heading>
      {hasOtherZones && <p class="notice info">{t('timeZone.several', { zone: nameOfTimeZone(zone) })}</p>}
      {books ? (
        <Filtered
          key={current}
          name={current}
          route={route}
          listing={LISTINGS[current] as Listing<unknown>}
          timeZone={zone}
        />
      ) : (
        <Loading />
      )}
    </>
  );
}

interface Props<Row> {
  name: Name;
  route: Route;
  listing: Listing<Row>;
  /** Of the period's days. */
  timeZone: string;
}

function Filtered<Row>({ name, route, listing, timeZone }: Props<Row>) {
  const locale = useLocale();
  const { t, word } = locale;
  const { statuses, texts, hasPeriod, columns, keyOf } = listing;
  const filters = {
    ...Object.fromEntries(['status', 'mode', ...texts].map((filter) => [filter, route.query[filter]])),
    ...(hasPeriod && boundsOf(route.query, timeZone)),
  };
  return (
    <section class="card stack" aria-label={t(`sales.${name}`)}>
      <div class="row">
        <ChoiceFilter
          route={route}
          name="status"
          label={t('field.status')}
          options={statuses.map((status) => [status, word('status', status) ?? status])}
        />
        {hasPeriod && <PeriodFilter route={route} />}
        <ChoiceFilter
          route={route}
          name="mode"
          label={t('field.mode')}
          options={(['live', 'test'] as const).map((mode) => [mode, t(`mode.${mode}`)])}
        />
      </div>
      <div class="row">
        {texts.map((filter) => (
          <TextFilter route={route} name={filter} label={t(TEXT_FILTERS[filter])} />
        ))}
      </div>
      <List
        route={name}
        query={{ ...filters, limit: 25 }}
        columns={columns(locale)}
        keyOf={keyOf}
        empty={t(Object.values(filters).some(Boolean) ? 'list.noMatch' : 'list.none')}
      />
    </section>
  );
}
