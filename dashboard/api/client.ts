import type { Page } from './shapes.js';

export type Query = Record<string, string | number | undefined>;

export type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';

/** Taken from the script's own address, so that it holds under any prefix or proxy. */
export const HOME = new URL('.', (document.currentScript as HTMLScriptElement).src);

const TIMEOUT_MS = 30_000;

export class ApiError extends Error {
  /** `status` is 0 when there was no response. */
  constructor(
    readonly status: number,
    detail = '',
  ) {
    super(detail);
  }
}

export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length === 0 ? path : `${path}?${new URLSearchParams(given).toString()}`;
}

export class Client {
  constructor(
    /** With none, the application's own login identifies the person. */
    private readonly token: string | null,
    private readonly onRefused: (error: ApiError) => void,
  ) {}

  get<Answer>(route: string): Promise<Answer> {
    return this.send(route, 'GET');
  }

  /** Every item of a list whose route already has a query. */
  async list<Item>(route: string): Promise<Item[]> {
    let page = await this.get<Page<Item>>(route);
    const items = page.data;
    while (page.next !== null) {
      page = await this.get(`${route}&cursor=${encodeURIComponent(page.next)}`);
      items.push(...page.data);
    }
    return items;
  }

  post<Answer>(route: string, body: object = {}): Promise<Answer> {
    return this.send(route, 'POST', body);
  }

  async send<Answer>(route: string, method: Method, body?: object): Promise<Answer> {
    const content = body && { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
    const response = await this.request(route, { method, ...content, signal: AbortSignal.timeout(TIMEOUT_MS) });
    return method === 'GET' ? readJson(response) : (response.json().catch(() => undefined) as Promise<Answer>);
  }

  /** It has no time limit, since a file can be large. */
  async upload<Answer>(route: string, file: Blob): Promise<{ answer: Answer; isNew: boolean }> {
    const headers = { 'content-type': 'application/octet-stream' };
    const response = await this.request(route, { method: 'POST', headers, body: file });
    return { answer: await readJson(response), isNew: response.status === 201 };
  }

  /** It has no time limit either. A file that breaks off is an error, and no part of it is returned. */
  async download(route: string): Promise<File> {
    const response = await this.request(route, {});
    const name = /filename="(.+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
    if (!name) throw new ApiError(response.status);
    return new File([await response.blob().catch(unreachable)], name);
  }

  private async request(route: string, init: RequestInit): Promise<Response> {
    const headers = new Headers(init.headers);
    if (this.token !== null) headers.set('authorization', `Bearer ${this.token}`);
    const response = await fetch(new URL(`v1/${route}`, HOME), { ...init, headers }).catch(unreachable);
    if (response.ok) return response;
    const problem = (await response.json().catch(() => undefined)) as { detail?: string } | undefined;
    const error = new ApiError(response.status, problem?.detail);
    if (error.status === 401) this.onRefused(error);
    throw error;
  }
}

function unreachable(): never {
  throw new ApiError(0);
}

/** A proxy's sign-in page is a 200 too, but not JSON. */
function readJson<Answer>(response: Response): Promise<Answer> {
  return response.json().catch(() => {
    throw new ApiError(response.status);
  }) as Promise<Answer>;
}
