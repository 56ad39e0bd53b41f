import { useEffect, useRef } from 'preact/hooks';
import { withQuery } from '../../api/client.js';
import { useCanChange } from '../../api/session.js';
import type { Book, Closing } from '../../api/shapes.js';
import { useAnswer } from '../../api/use-answer.js';
import { useLocale } from '../../i18n/use-locale.js';
import { href } from '../../shell/route.js';
import { Action } from '../../ui/action.js';
import { Badge } from '../../ui/badge.js';
import { Card } from '../../ui/layout.js';
import { Loaded } from '../../ui/loaded.js';
import { CloseMonth } from './close-month.js';
import { OpenItems } from './open-items.js';

/** The other kinds are reviewed on the Statements page. */
const NOT_OF_STATEMENTS = ['not_ended', 'suspense'];

export function MonthClosing({ book, month }: { book: Book; month: string }) {
  const { t } = useLocale();
  const route = withQuery(`ledger/closings/${month}`, { ...book });
  const answer = useAnswer<Closing>(route);
  const closed = answer.value?.closed;
  const [badge, wasClosed] = [useRef<HTMLSpanElement>(null), useRef(closed)];
  // Closing or reopening removes the button that had the keyboard's focus.
  useEffect(() => {
    const isLost = wasClosed.current !== undefined && document.activeElement === document.body;
    if (isLost) badge.current?.focus({ preventScroll: true });
    wasClosed.current = closed;
  }, [closed, badge, wasClosed]);
  const state = (
    <span ref={badge} tabIndex={-1}>
      <Badge tone={closed ? 'good' : 'plain'}>{t(closed ? 'closing.isClosed' : 'closing.isOpen')}</Badge>
    </span>
  );
  return (
    <Card title={t('closing')} tools={answer.value && state}>
      <Loaded answer={answer}>
        {(closing) =>
          closed ? <Closed book={book} closing={closing} route={route} /> : <Open book={book} closing={closing} />
        }
      </Loaded>
    </Card>
  );
}

function Open({ book, closing }: { book: Book; closing: Closing }) {
  const { t } = useLocale();
  const kinds = closing.open.map(({ kind }) => kind);
  const canClose = useCanChange() && !kinds.includes('not_ended');
  return (
    <>
      <OpenItems items={closing.open} currency={book.currency} />
      <div class="row">
        {canClose && <CloseMonth book={book} closing={closing} />}
        {kinds.some((kind) => !NOT_OF_STATEMENTS.includes(kind)) && (
          <a href={href('statements', { ...book })}>{t('closing.review')}</a>
        )}
      </div>
    </>
  );
}

function Closed({ book, closing, route }: { book: Book; closing: Closing; route: string }) {
  const locale = useLocale();
  const { t, time } = locale;
  const { closedAt, canReopen } = closing;
  const month = locale.month(closing.month);
  return (
    <>
      <p>{t('closing.frozen')}</p>
      {closedAt && <p class="muted">{t('closing.closedAt', { time: time(closedAt, book.currency) })}</p>}
      {canReopen ? (
        <div class="row">
          <Action
            label={t('closing.reopen')}
            method="DELETE"
            route={route}
            question={t('closing.reopen.confirm', { month })}
            done={t('closing.reopen.done', { month })}
          />
        </div>
      ) : (
        <p class="muted">{t('closing.notLatest')}</p>
      )}
    </>
  );
}
