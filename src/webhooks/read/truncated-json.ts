import { MAX_JSON_DEPTH } from '../../platform/values/json.js';

/** A string's closing quote is optional, so that an unterminated string is scanned once, not once for each quote in it. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*("?)|[{}[\],:]|true|false|null/gs;
// oxlint-disable-next-line no-control-regex
const CONTROL = /[\u0000-\u001f]/g;

/**
 * Makes JSON of the start of a broken object, up to the last value that is known to be whole. A value that the cut
 * may have shortened is left out: the first digits of an id are another resource's id.
 */
export function closeTruncatedJson(broken: string): string {
  const text = broken.slice(Math.max(0, broken.indexOf('{'))).replace(CONTROL, '');
  const closers: string[] = [];
  let [end, depth, previous] = [0, 0, ''];
  for (const { 0: token, 1: closingQuote, index } of text.matchAll(TOKEN)) {
    if (token === '{' || token === '[') {
      if (closers.push(token === '{' ? '}' : ']') > MAX_JSON_DEPTH) break;
    } else if (token === '}' || token === ']') {
      closers.pop();
      [end, depth] = [index + 1, closers.length];
    } else if (token === ',') {
      [end, depth] = [index, closers.length];
    } else if (previous === ':' && closingQuote !== '') {
      [end, depth] = [index + token.length, closers.length];
    }
    if (closers.length === 0) break;
    previous = token;
  }
  return text.slice(0, end) + closers.slice(0, depth).reverse().join('');
}
