import { readFileSync } from 'node:fs';

const BLOCK = /^ *```(\w*).*\n([^]*?)^ *```/gm;

export function blocksOf(page: string) {
  return [...readFileSync(page, 'utf8').matchAll(BLOCK)].map(([, language, code]) => ({ language, code: code! }));
}
