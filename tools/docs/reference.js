// Writes the parts of the docs that come from the code, after `npm run build`. With --check, fails if one is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { OPENAPI_DOCUMENT } from '../../dist/src/admin/openapi/openapi.generated.js';
import { helpOf } from './help.js';

const { paths, components } = OPENAPI_DOCUMENT;
const STATES = ['Receivable', 'Payment', 'Charge', 'Refund', 'Order', 'OrderPayment', 'Invoice', 'Chargeback'];
const PAGES = {
  'docs/admin-api.md': { routes },
  'docs/events.md': { events, fields },
  'docs/settings.md': { commands },
};

for (const [page, parts] of Object.entries(PAGES)) {
  const stored = readFileSync(page, 'utf8');
  const filled = stored.replace(/(<!-- generated: (\w+) -->)[^]*?(<!-- end -->)/g, (_all, start, name, end) =>
    [start, parts[name](), end].join('\n\n'),
  );
  const text = await format(filled, { ...(await resolveConfig(page)), filepath: page });
  if (!process.argv.includes('--check')) writeFileSync(page, text);
  else if (text !== stored) {
    console.error(`${page} does not match the code. Run "npm run docs".`);
    process.exitCode = 1;
  }
}

function routes() {
  const all = Object.entries(paths)
    .filter(([path]) => path.startsWith('/admin/v1/'))
    .flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, { summary }]) => ({
        name: `${method.toUpperCase()} ${path.slice('/admin/v1/'.length)}`,
        text: firstSentence(summary),
      })),
    );
  return listOf(all);
}

function events() {
  const schemas = components.schemas.EventEnvelope.oneOf.map(({ $ref }) => components.schemas[$ref.split('/').at(-1)]);
  return listOf(
    schemas
      .filter(({ properties }) => properties.type.const)
      .map(({ properties, description }) => ({ name: properties.type.const, text: description })),
  );
}

function fields() {
  const sectionOf = (state) => {
    const all = Object.entries(components.schemas[state].properties).map(([name, { description = '' }]) => ({
      name,
      text: description,
    }));
    return `### ${state}\n\n${listOf(all)}`;
  };
  return STATES.map(sectionOf).join('\n\n');
}

function commands(words = []) {
  const rows = (helpOf(words).split('\nCommands:\n')[1] ?? '')
    .replace(/\n {3,}/g, ' ')
    .matchAll(/^ {2}(\S.*?) {2,}(.*)$/gm);
  return [...rows]
    .filter(([, usage]) => !usage.startsWith('help'))
    .map(([, usage, text]) =>
      /^\w+$/.test(usage)
        ? commands([...words, usage]) || `- \`${[...words, usage].join(' ')}\`: ${text}`
        : `- \`${[...words, usage.replace(' [options]', '')].join(' ')}\`: ${text}`,
    )
    .join('\n');
}

/** Items with the same text share a line. */
function listOf(items) {
  return [...new Set(items.map(({ text }) => text))]
    .map((text) => {
      const names = items.filter((item) => item.text === text).map(({ name }) => `\`${name}\``);
      return `- ${names.join(', ')}${text && `: ${text.replaceAll('\n', ' ')}`}`;
    })
    .join('\n');
}

function firstSentence(text) {
  return text.split(/(?<=\.)\s/)[0].replace(', newest first', '');
}
