import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { MINUTE } from '../values/time.js';

interface FastifyReply {
  raw: ServerResponse;
  hijack(): void;
  getHeaders(): OutgoingHttpHeaders;
}

export type Reply = ServerResponse | FastifyReply;

export interface Download {
  /** Without one, a browser does not save the response as a file. */
  name?: string;
  type: string;
  chunks: AsyncIterable<string | Buffer>;
  /** Told of a failure that came too late to be sent as an error. */
  onBreak(error: unknown): void;
}

/**
 * Streams a file, asking for each chunk only as the client takes them. A failure before the first is thrown. A later
 * one closes the connection without ending the response, which every HTTP client reports.
 */
export async function sendDownload(reply: Reply, download: Download): Promise<void> {
  const chunks = download.chunks[Symbol.asyncIterator]();
  const first = await chunks.next();
  const response = takeOver(reply);
  response.setHeader('content-type', download.type);
  if (download.name) response.setHeader('content-disposition', `attachment; filename="${download.name}"`);
  response.setHeader('x-content-type-options', 'nosniff');
  // A client that has stopped reading would keep its place among the heavy requests for ever.
  response.setTimeout(MINUTE, () => response.writableNeedDrain && response.destroy());
  try {
    if (!first.done) response.write(first.value);
    await pipeline({ [Symbol.asyncIterator]: () => chunks }, response, { end: false });
    response.end();
  } catch (error) {
    if (response.destroyed) return;
    download.onBreak(error);
    response.socket?.destroySoon();
  }
}

function takeOver(reply: Reply): ServerResponse {
  if (!('hijack' in reply)) return reply;
  reply.hijack();
  for (const [name, value] of Object.entries(reply.getHeaders())) {
    if (value !== undefined) reply.raw.setHeader(name, value);
  }
  return reply.raw;
}
