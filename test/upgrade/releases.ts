import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pack, responseOf } from '../../src/sync/storage/packed-response.js';

const FOLDER = 'test/upgrade/releases';
const DAY = 86_400_000;
const DATE = /(?<!\d)\d{4}-\d\d-\d\d(?!\d)/g;
/** The times that jobs and searches store in JSON, as milliseconds since 1970. */
const EPOCH_TIME = /(?<="(?:begin|end|since)": ?)\d{13}(?!\d)/g;
/** The last value of a resource's row. */
const PACKED_RESPONSE = /(?<=^INSERT INTO recibo\.stored_resources .*'\\x)[\da-f]+(?='\);$)/gm;

export const RELEASES = readdirSync(FOLDER, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** What tools/release/story.js left behind. Payments are named by their ids. */
export interface Fixture {
  recordedAt: string;
  settings: { encryptionKey: string; publicUrl: string };
  account: Record<'sellerId' | 'accessToken' | 'clientId' | 'clientSecret', string>;
  /** The connected seller, and the tokens that the dump holds encrypted. */
  seller: Record<'sellerId' | 'accessToken' | 'refreshToken', string>;
  /** The payments of each receivable, by its reference. */
  orders: Record<string, string[]>;
  /** A payment whose buyer was erased, and one whose discrepancy has a note. The first release has neither. */
  erased?: string;
  explained?: string;
  unfinished: Record<'queued' | 'queuedForSeller' | 'retrying' | 'dead' | 'waiting' | 'waitingSeller', string> & {
    backfilled: string[];
  };
  /** What Mercado Pago serves. */
  resources: { path: string; sellerId: string; body: string }[];
}

export function readSurface(release: string): Record<string, string[]> {
  return JSON.parse(read(release, 'surface.json'));
}

/**
 * Moves every date by whole days, so that the release always stopped between one and two days ago. Its retries are
 * then due and within their 72 hours, no token has expired, and the search still reaches the backfill's period.
 */
export function readRelease(release: string, now = Date.now()) {
  const { recordedAt }: Fixture = JSON.parse(read(release, 'fixture.json'));
  const shiftMs = (Math.floor((now - Date.parse(recordedAt)) / DAY) - 1) * DAY;
  const shift = (text: string) =>
    text
      .replace(DATE, (date) => new Date(Date.parse(date) + shiftMs).toISOString().slice(0, 10))
      .replace(EPOCH_TIME, (time) => String(Number(time) + shiftMs));
  const shifted = (file: string) => shift(read(release, file));
  // Today's code unpacks the release's bytes here, and the tests compare the result with the release's responses.
  const shiftPacked = (hex: string) => {
    const response = responseOf({ answer: null, packedAnswer: Buffer.from(hex, 'hex') });
    return pack(JSON.parse(shift(JSON.stringify(response)))).toString('hex');
  };
  return {
    dump: shifted('dump.sql').replace(PACKED_RESPONSE, shiftPacked),
    fixture: JSON.parse(shifted('fixture.json')) as Fixture,
    /** By route under /admin/v1/. */
    responses: JSON.parse(shifted('responses.json')),
  };
}

function read(release: string, file: string) {
  return readFileSync(join(FOLDER, release, file), 'utf8');
}
