import type { Concern } from '../../platform/telemetry/attention.js';
import { groupBy } from '../../platform/values/group-by.js';

const EXPLAINED_OF_A_KIND = 2;
const NAMED_OF_A_KIND = 20;
const MAX_SUBJECT = 100;
const MAX_MESSAGE = 800;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** One message for Slack, grouped by kind. Of `covered`, which show the same problems again, only the kinds are named. */
export function alertText(
  concerns: readonly Concern[],
  mask: (text: string) => string,
  covered: readonly Concern[] = [],
): string {
  const plain = (text: string, length: number): string => asPlainText(mask(text), length);
  // In a code span, Slack makes neither a link nor bold text of it.
  const name = ({ subject }: Concern): string => (subject === null ? '' : `\`${plain(subject, MAX_SUBJECT)}\``);
  const groups = [...groupBy(concerns, ({ kind }) => kind)].flatMap(([kind, group]) => {
    const lines = group
      .slice(0, EXPLAINED_OF_A_KIND)
      .map((one) => ['•', name(one), plain(one.message, MAX_MESSAGE)].filter(Boolean).join(' '));
    const named = group.slice(EXPLAINED_OF_A_KIND, NAMED_OF_A_KIND).map(name).filter(Boolean);
    const more = group.length > NAMED_OF_A_KIND ? ', and more' : '';
    const count = group.reduce((total, one) => total + one.count, 0);
    return [
      `${kind} (${count}, ${group[0]!.severity})`,
      ...lines,
      ...(named.length > 0 ? [`• Also ${named.join(', ')}${more}`] : []),
    ];
  });
  const kinds = [...new Set(covered.map(({ kind }) => kind))];
  const also = kinds.length > 0 ? [`Also listed as: ${kinds.join(', ')}`] : [];
  return ['Recibo needs attention.', ...groups, ...also].join('\n');
}

/** A reference can be a buyer's own text. It must not start a line, a link or a mention. */
function asPlainText(text: string, length: number): string {
  const characters = Array.from(text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, ' '));
  return (characters.slice(0, length).join('') + (characters.length > length ? '…' : ''))
    .replace(/[&<>]/g, (character) => ENTITIES[character]!)
    .replaceAll('`', "'")
    .replace(/(?<![\p{L}\p{N}])@/gu, '@\u200b');
}
