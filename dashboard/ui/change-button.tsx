import type { ComponentChildren } from 'preact';

/** Longer than a double click, and than the time to notice that the page has moved. */
export const SETTLE_MS = 800;
/** Less than a button's height. */
const MIN_MOVE_PX = 8;

interface Sighting {
  x: number;
  y: number;
  meaning: string;
  timer?: ReturnType<typeof setTimeout>;
}

const sightings = new WeakMap<HTMLElement, Sighting>();

/** Marks the buttons that have appeared, moved or changed their meaning. The style sheet takes the pointer off them. */
function markUnsettled(): void {
  for (const button of document.querySelectorAll<HTMLElement>('[data-change]')) {
    const { left, top } = button.getBoundingClientRect();
    const now: Sighting = { x: left + scrollX, y: top + scrollY, meaning: button.dataset.change! };
    const before = sightings.get(button);
    const isAnother = before !== undefined && before.meaning !== now.meaning;
    if (before && !isAnother && Math.hypot(now.x - before.x, now.y - before.y) < MIN_MOVE_PX) continue;
    clearTimeout(before?.timer);
    button.dataset.unsettled = isAnother ? 'meaning' : (button.dataset.unsettled ?? 'place');
    sightings.set(button, { ...now, timer: setTimeout(() => delete button.dataset.unsettled, SETTLE_MS) });
  }
}

new MutationObserver(markUnsettled).observe(document, {
  subtree: true,
  childList: true,
  characterData: true,
  attributeFilter: ['open', 'data-change'],
});

interface Props {
  /** Differs whenever a press would do something else. */
  meaning?: string;
  isBusy?: boolean;
  isPrimary?: boolean;
  /** Without it, the button submits its form. */
  onPress?: () => void;
  children: ComponentChildren;
}

/** Every button that changes data. It ignores a press that was meant for what was in its place a moment ago. */
export function ChangeButton({ meaning = '', isBusy = false, isPrimary, onPress, children }: Props) {
  // A disabled button would lose the keyboard's focus.
  return (
    <button
      class={isPrimary ? 'primary' : undefined}
      data-change={meaning}
      aria-disabled={isBusy}
      onKeyDown={(event) => event.repeat && event.key === 'Enter' && event.preventDefault()}
      onClick={(event) => {
        // The keyboard's focus moves with its button, so only a new meaning can mislead it.
        if (event.detail > 1 || event.currentTarget.dataset.unsettled === 'meaning') event.preventDefault();
        else onPress?.();
      }}
    >
      {children}
    </button>
  );
}
