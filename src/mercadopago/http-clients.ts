import { HttpService } from '@nestjs/axios';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { EnvHttpProxyAgent } from 'undici';
import { describeError, SECOND } from '../platform/index.js';

export interface HttpRequest {
  url: string;
  headers: Record<string, string>;
  signal: AbortSignal;
}

export interface HttpAnswer {
  status: number;
  retryAfter: unknown;
  body: Buffer;
}

const MAX_ANSWER_BYTES = 8 * 1024 * 1024;

export class AnswerTooLarge extends Error {}

/** Neither client follows a redirect, which would carry a token to wherever it points. Both honour `HTTPS_PROXY`. */
@Injectable()
export class HttpClients implements OnApplicationShutdown {
  private readonly pool = new EnvHttpProxyAgent({
    keepAliveTimeout: 30 * SECOND,
    httpProxy: proxyIn('http_proxy'),
    httpsProxy: proxyIn('https_proxy'),
  });

  constructor(private readonly http: HttpService) {}

  /** Not through Axios: there is a read for every payment, and Axios took about a third of a worker's time. */
  get(request: HttpRequest): Promise<HttpAnswer> {
    return new Promise((resolve, reject) => {
      // undici heeds the signal only once it is connected, which a silent proxy can put off for minutes.
      request.signal.addEventListener('abort', () => reject(new Error('It was given up')));
      this.read(request).then(resolve, reject);
    });
  }

  private async read({ url, headers, signal }: HttpRequest): Promise<HttpAnswer> {
    const { origin, pathname, search } = new URL(url);
    const answer = await this.pool.request({ origin, path: pathname + search, method: 'GET', headers, signal });
    const chunks: Buffer[] = [];
    let size = 0;
    await new Promise((resolve, reject) => {
      answer.body.on('end', resolve).on('error', reject);
      answer.body.on('data', (chunk: Buffer) => {
        chunks.push(chunk);
        if ((size += chunk.length) > MAX_ANSWER_BYTES) answer.body.destroy(new AnswerTooLarge());
      });
    });
    return { status: answer.statusCode, retryAfter: answer.headers['retry-after'], body: Buffer.concat(chunks) };
  }

  async post({ url, headers, signal }: HttpRequest, json: object): Promise<HttpAnswer> {
    const limits = { maxContentLength: MAX_ANSWER_BYTES, maxRedirects: 0, validateStatus: null };
    const answer = await this.http.axiosRef
      .post<Buffer>(url, json, { headers, signal, responseType: 'arraybuffer', ...limits })
      .catch((error: unknown) => {
        throw describeError(error).includes('maxContentLength') ? new AnswerTooLarge() : error;
      });
    return { status: answer.status, retryAfter: answer.headers['retry-after'], body: answer.data };
  }

  onApplicationShutdown(): Promise<void> {
    return this.pool.destroy();
  }
}

/** Other tools take a proxy with no scheme, and undici would stop the start over it. */
function proxyIn(variable: string): string | undefined {
  const proxy = process.env[variable] ?? process.env[variable.toUpperCase()];
  return proxy && !proxy.includes('://') ? `http://${proxy}` : proxy;
}
