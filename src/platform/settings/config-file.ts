import { readFileSync } from 'node:fs';
import { parse } from 'lossless-json';
import { codeOf, describeError } from '../values/errors.js';
import { decodeText, isObject, type JsonObject } from '../values/json.js';
import type { SettingsReader } from './settings-reader.js';

/** Records a fault and returns nothing if the file is unusable. Numbers are read as strings, because they are ids. */
export function readConfigFile(read: SettingsReader, path: string): JsonObject | undefined {
  let text: string;
  try {
    text = decodeText(readFileSync(path));
  } catch (error) {
    // Someone may have put the file's content, secrets and all, in place of its path.
    if (/^[{[]/.test(path)) return read.fault('RECIBO_CONFIG must be the path of a JSON file, not the JSON itself');
    return read.fault(`RECIBO_CONFIG: ${path} cannot be read (${codeOf(error)})`);
  }
  if (text.trim() === '') return read.fault(`RECIBO_CONFIG: ${path} is empty`);
  try {
    const config = parse(text, null, (digits) => digits);
    return isObject(config) ? config : read.fault(`RECIBO_CONFIG: ${path} must hold a JSON object`);
  } catch (error) {
    return read.fault(`RECIBO_CONFIG: ${path} ${explain(describeError(error), text)}`);
  }
}

/**
 * The parser's own message is not shown, because it quotes the file, which may hold secrets. Its errors have no code or
 * position, so both are read from the message. They only choose the wording.
 */
function explain(complaint: string, text: string): string {
  const fault = complaint.startsWith('Duplicate key') ? 'repeats a key' : 'is not valid JSON';
  const position = /at position (\d+)$/.exec(complaint)?.[1];
  if (position === undefined) return fault;
  const lines = text.slice(0, Number(position)).split('\n');
  const place = `at line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
  return `${fault}, ${place}${likelyCause(text.slice(0, Number(position)), text.charAt(Number(position)))}`;
}

function likelyCause(before: string, found: string): string {
  if (/[/#]/.test(found)) return ': JSON has no comments';
  if (/['“”]/.test(found)) return ': JSON accepts only straight double quotes';
  return /[\]}]/.test(found) && before.trimEnd().endsWith(',') ? ': remove the comma before it' : '';
}
