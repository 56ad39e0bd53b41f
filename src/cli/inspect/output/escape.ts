import { printable } from '../../table.js';

/** For text and for a quoted attribute. */
export function escape(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
