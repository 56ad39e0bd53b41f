import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { nameOfTimeZone } from '../i18n/time-zones.js';
import { useLocale } from '../i18n/use-locale.js';
import { restoreScroll } from '../shell/place.js';

let isFirstPage = true;

interface HeadingProps {
  title: string;
  kicker?: string;
  /** Of the page's days and times. */
  timeZone?: string;
  children?: ComponentChildren;
}

/** Takes the focus when the page changes, as a new document would. */
export function Heading({ title, kicker, timeZone, children }: HeadingProps) {
  const { t } = useLocale();
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    document.title = `${title} · Recibo`;
    if (isFirstPage) isFirstPage = false;
    else if (document.activeElement?.tagName !== 'SELECT') {
      restoreScroll();
      heading.current?.focus({ preventScroll: true });
    }
  }, [title]);
  return (
    <div class="spread">
      <div>
        {kicker && <p class="muted">{kicker}</p>}
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        {timeZone && <p class="muted">{t('timeZone', { zone: nameOfTimeZone(timeZone) })}</p>}
      </div>
      <div class="row">{children}</div>
    </div>
  );
}

interface CardProps {
  title: string;
  hint?: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Card({ title, hint, tools, children }: CardProps) {
  return (
    <section class="card stack" aria-label={title}>
      <div class="spread">
        <div>
          <h2>{title}</h2>
          {hint && <p class="muted">{hint}</p>}
        </div>
        {tools && <div class="row">{tools}</div>}
      </div>
      {children}
    </section>
  );
}

export function Tile({ label, value, note }: { label: string; value: string; note?: string }) {
  return (
    <dl class="card tile">
      <dt>{label}</dt>
      <dd class="figure">{value}</dd>
      {note && <dd class="muted">{note}</dd>}
    </dl>
  );
}

/** Leaves out what is unknown. */
export function Facts({ facts }: { facts: [label: string, value: ComponentChildren][] }) {
  return (
    <dl class="facts">
      {facts
        .filter(([, value]) => value)
        .map(([label, value]) => (
          <div>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}
