import type { DomainEvent, Entry, EventData, State } from '../api/shapes.js';
import { useLocale } from '../i18n/use-locale.js';
import { href } from '../shell/route.js';

/** In the time zone of the seller who sells in `currency`, or else of the main book. */
export function Time({ at, currency }: { at: string | null | undefined; currency?: string | null }) {
  const { time } = useLocale();
  if (!at) return <>—</>;
  return (
    <time class="muted" dateTime={at}>
      {time(at, currency)}
    </time>
  );
}

export function TimelineLink({ to }: { to: string | null | undefined }) {
  return to ? <a href={href('timeline', { q: to })}>{to}</a> : <>—</>;
}

/** In the words of the service or of a handler, which are not translated. */
export function Reason({ text }: { text: string | null }) {
  return text ? (
    <p class="reason" lang="en">
      {text}
    </p>
  ) : null;
}

export function Amount({ of: { amount, currency } }: { of: State }) {
  const { money } = useLocale();
  return amount && currency ? <span class="amount">{money(amount, currency)}</span> : null;
}

export function Postings({ postings, currency, marked }: Entry & { marked?: string }) {
  return (
    <dl class="postings">
      {postings.map(({ account, amount }) => (
        <div class={account === marked ? 'marked' : undefined}>
          <dt>
            <code>{account}</code>
          </dt>
          <dd>
            <Amount of={{ amount, currency }} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** The resource's state, with the amount that the event is about: a refund's own, or what a receivable was paid. */
export function subjectOf(event: DomainEvent): State {
  const data = event.data as EventData;
  const state = data[event.resource.kind.replace(/_(.)/g, (_whole, letter: string) => letter.toUpperCase())];
  return { ...state, amount: data.refund?.amount ?? data.receivable?.paidAmount ?? state?.amount };
}
