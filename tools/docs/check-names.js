// Every command, option and admin route that the manual names must exist, after `npm run build`.
import { readdirSync, readFileSync } from 'node:fs';
import { OPENAPI_DOCUMENT } from '../../dist/src/admin/openapi/openapi.generated.js';
import { helpOf } from './help.js';

const PAGES = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
const COMMAND = /(?:`|npx |^)recibo ([a-z][^`\n#>]*)/gm;
const ROUTE = /`(GET|POST|PUT|DELETE) ([a-z][^`?]*)/g;

for (const page of PAGES) {
  const text = readFileSync(page, 'utf8');
  const unknown = [
    ...[...text.matchAll(COMMAND)].filter(([, line]) => !isCommand(line.trim().split(/ +/))),
    ...[...text.matchAll(ROUTE)].filter(([, method, path]) => !isRoute(method, path)),
  ];
  for (const [name] of unknown) console.error(`${page} names what does not exist: ${name}`);
  if (unknown.length > 0) process.exitCode = 1;
}

function isCommand(words, known = []) {
  const help = helpOf(known);
  const [next] = words;
  if (next && help.includes('\nCommands:\n') && !next.startsWith('-')) {
    return new RegExp(`^  ${next}\\b`, 'm').test(help) && isCommand(words.slice(1), [...known, next]);
  }
  // `replay` has a default subcommand, which takes its options.
  const options = help + (known.join() === 'replay' ? helpOf(['replay', 'notifications']) : '');
  return words.every((word) => !word.startsWith('--') || new RegExp(`${word}\\s`).test(options));
}

function isRoute(method, path) {
  return Object.entries(OPENAPI_DOCUMENT.paths).some(
    ([template, methods]) =>
      method.toLowerCase() in methods &&
      new RegExp(`^${template.replace(/\{\w+\}/g, '[^/]+')}$`).test(`/admin/v1/${path}`),
  );
}
