import { Logger } from '@nestjs/common';
import { type Sheet, SHEET_TYPES, type SheetOptions, writeSheet } from '../files/sheet.js';
import type { Settings } from '../settings/settings.js';
import { describeError } from '../values/errors.js';
import { type Reply, sendDownload } from './download.js';

const logger = new Logger('Recibo');

/** The name has no extension, and can be anyone's text. */
export function sendSheet<Row>(
  reply: Reply,
  name: string,
  sheet: Sheet<Row>,
  options: SheetOptions,
  settings: Settings,
): Promise<void> {
  return sendDownload(reply, {
    name: `${name.replace(/[^\w-]+/g, '-').slice(0, 200)}.${options.format}`,
    type: SHEET_TYPES[options.format],
    chunks: writeSheet(sheet, options),
    onBreak: (error) => logger.error(settings.mask(`An export was interrupted: ${describeError(error)}`)),
  });
}
