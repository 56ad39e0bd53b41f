import { execFileSync } from 'node:child_process';

const helps = new Map();

/** What the built command prints for `recibo <words> --help`. */
export function helpOf(words) {
  const run = () => execFileSync(process.execPath, ['dist/bin/recibo.js', ...words, '--help'], { encoding: 'utf8' });
  if (!helps.has(words.join())) helps.set(words.join(), run());
  return helps.get(words.join());
}
