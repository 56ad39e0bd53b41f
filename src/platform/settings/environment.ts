import { readFileSync } from 'node:fs';
import { parse } from 'dotenv';
import { describeError } from '../errors.js';
import { decodeText } from '../json.js';
import { type Environment, SettingsError } from './settings-reader.js';

/** The process's variables over those of `.env`. `process.env` is left as it is, since it belongs to the host. */
export function loadEnvironment(): Environment {
  return { ...readEnvFile('.env'), ...process.env };
}

function readEnvFile(path: string): Environment {
  try {
    return parse(decodeText(readFileSync(path)));
  } catch (error) {
    // A folder named .env is a Python virtual environment.
    if (['ENOENT', 'EISDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return {};
    throw new SettingsError([`${path} cannot be read: ${describeError(error)}`]);
  }
}
