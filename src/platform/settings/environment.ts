import { readFileSync } from 'node:fs';
import { parse } from 'dotenv';
import { codeOf, describeError } from '../values/errors.js';
import { decodeText } from '../values/json.js';
import { type Environment, SettingsError } from './settings-reader.js';

/** dotenv reads what follows a `#` as a comment, but a shell keeps it. A truncated secret would fail much later. */
const SECRET_WITH_HASH = /^[ \t]*(?:export )?((?:MP|RECIBO)_\w*(?:TOKEN|SECRET|KEY))[ \t]*=[ \t]*[^\s"'`#]+#/gm;

/** The process's variables over those of `.env`. `process.env` is left as it is, since it belongs to the host. */
export function loadEnvironment(): Environment {
  return { ...parseEnvFile(readEnvFile('.env')), ...process.env };
}

export function parseEnvFile(bytes: Buffer): Environment {
  const text = decodeLines(bytes);
  const faults = [...text.matchAll(SECRET_WITH_HASH)].map(
    ([, name]) => `${name} in .env holds a "#". Put the value in quotes, or a space before the comment`,
  );
  if (faults.length > 0) throw new SettingsError(faults);
  return parse(text);
}

/** Decodes each line separately, because programs append in their own encoding: PowerShell's `>>` writes UTF-16. */
function decodeLines(bytes: Buffer): string {
  const isUtf16 = ['fffe', 'feff'].includes(bytes.toString('hex', 0, 2));
  if (isUtf16) return decodeText(bytes);
  const lines = bytes.toString('latin1').replaceAll('\0', '').split('\n');
  return lines.map((line) => decodeText(Buffer.from(line, 'latin1'))).join('\n');
}

function readEnvFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    // A folder named .env is a Python virtual environment.
    if (['ENOENT', 'EISDIR'].includes(codeOf(error))) return Buffer.alloc(0);
    throw new SettingsError([`${path} cannot be read: ${describeError(error)}`]);
  }
}
