import type { EventClass } from '../index.js';
import { type DeclaredHandler, patternsOf } from './handler.js';

/**
 * Returns a warning for each type or pattern, given as text, that matches no known event. It may be a typo, but startup
 * must not fail. The events of a user's own module cannot be listed, and another process may record them.
 */
export function describeUnknownTypes(declared: readonly DeclaredHandler[], builtIn: readonly EventClass[]): string[] {
  const named = declared.flatMap(({ metadata }) => metadata.events ?? []).filter((event) => typeof event !== 'string');
  const known = new Set([...builtIn, ...named].flatMap(({ type }) => patternsOf(type)));
  return declared.flatMap(({ metadata: { name, events = [] } }) =>
    events
      .filter((event) => typeof event === 'string' && !known.has(event))
      .map(
        (entry) =>
          `${name} asks for ${JSON.stringify(entry)}, which matches no known event type. The handler receives nothing for it, unless ` +
          'a module of your own records it. Give an exact type, such as payment.approved, or a kind, such as payment.*',
      ),
  );
}
