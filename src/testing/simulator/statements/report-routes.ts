import { currentDate } from '../clock.js';
import { failure, notFound, ok, type Reply } from '../replies.js';
import type { ApiRequest } from '../server.js';
import { daysAfter, type Fields, randomDigits, utcSeconds } from '../wire.js';
import type { SimulatedAccount } from './account.js';
import type { ReportConfiguration } from './release-report.js';

export const REPORTS_PATH = '/v1/account/release_report';

const MAX_DAYS = 60;
const UTC_SECONDS = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/;

interface Report {
  id: number;
  fileName: string;
  dates: { begin_date: string; end_date: string };
  csv: string;
  polls: number;
  isReady: boolean;
}

/** One account's routes under `/v1/account/release_report`. */
export class ReportRoutes {
  private readonly reports: Report[] = [];

  constructor(
    private readonly account: SimulatedAccount,
    private readonly isTestUser: () => boolean,
  ) {}

  handle({ method, path, query, body }: Omit<ApiRequest, 'headers'>): Reply {
    const route = path.slice(REPORTS_PATH.length);
    switch (`${method} ${route}`) {
      case 'GET /config':
        return this.account.reportConfiguration ? ok(this.account.reportConfiguration) : noConfiguration();
      case 'POST /config':
        if (this.account.reportConfiguration) return failure(409, 'conflict', 'The configuration already exists');
        return this.configure(parse(body), 201);
      case 'PUT /config':
        return this.account.reportConfiguration ? this.configure(parse(body), 200) : noConfiguration();
      case 'POST /schedule':
      case 'DELETE /schedule':
        return this.schedule(method === 'POST');
      case 'POST ':
        return this.create(parse(body));
      case 'GET /list':
        return ok(this.list());
      case 'GET /search':
        return this.search(Number(query.offset ?? 0), Math.min(Number(query.limit ?? 30), 500));
      default:
        return (method === 'GET' ? this.find(route) : undefined) ?? notFound(path);
    }
  }

  private configure(fields: Fields, status: number): Reply {
    const missing = ['columns', 'file_name_prefix', 'frequency'].find((name) => !fields[name]);
    if (missing) return failure(400, 'bad_request', `${missing} is required`);
    if (!Array.isArray(fields.columns)) return failure(400, 'bad_request', 'columns must be a list');
    const defaults = { separator: ',', display_timezone: 'GMT-04', scheduled: false };
    this.account.reportConfiguration = { ...defaults, ...(fields as ReportConfiguration) };
    return { status, body: this.account.reportConfiguration };
  }

  /** It only sets the flag: the simulator makes no report by itself. */
  private schedule(scheduled: boolean): Reply {
    if (!this.account.reportConfiguration) return noConfiguration();
    return ok((this.account.reportConfiguration = { ...this.account.reportConfiguration, scheduled }));
  }

  private create({ begin_date, end_date }: Fields): Reply {
    const configuration = this.account.reportConfiguration;
    if (!configuration) return noConfiguration();
    const [begin, end, now] = [instant(begin_date), instant(end_date), currentDate()];
    if (!begin || !end || begin >= end || begin > now) {
      return failure(400, 'invalid_date', 'begin_date and end_date must be a past period, in UTC');
    }
    if (end > daysAfter(begin, MAX_DAYS)) return failure(400, 'invalid_date', `The limit is ${MAX_DAYS} days`);
    const dates = { begin_date: utcSeconds(begin), end_date: utcSeconds(end > now ? now : end) };
    if (end > now) return { status: 203, body: dates };

    const id = Number(randomDigits(8));
    const fileName = `${configuration.file_name_prefix ?? 'release-report'}-manual-${id}.csv`;
    const csv = this.account.report(begin, end);
    const header = csv.slice(0, csv.indexOf('\n') + 1);
    const report = { id, fileName, dates, csv: this.isTestUser() ? header : csv, polls: 0, isReady: false };
    this.reports.unshift(report);
    return { status: 202, body: describe(report) };
  }

  private list(): Fields[] {
    return this.reports.map((report) => this.poll(report));
  }

  private search(offset: number, limit: number): Reply {
    return ok({
      paging: { total: this.reports.length, offset, limit },
      results: this.list().slice(offset, offset + limit),
    });
  }

  private find(route: string): Reply | undefined {
    const task = this.reports.find(({ id }) => route === `/task/${id}`);
    if (task) return ok(this.poll(task));
    if (route.startsWith('/task/')) return failure(403, 'internal_error', 'The task is unknown');
    const file = this.reports.find(({ fileName, isReady }) => isReady && route === `/${encodeURIComponent(fileName)}`);
    return file && { status: 200, body: file.csv, headers: { 'content-type': 'text/csv; charset=utf-8' } };
  }

  private poll(report: Report): Fields {
    report.isReady ||= report.polls >= this.account.reportPolls;
    report.polls += 1;
    return describe(report);
  }
}

function describe({ id, dates, fileName, isReady }: Report): Fields {
  const state = isReady ? { status: 'processed', file_name: fileName } : { status: 'pending', file_name: null };
  return { id, ...dates, created_from: 'manual', format: 'CSV', ...state };
}

function noConfiguration(): Reply {
  return failure(404, 'not_found', 'The account has no report configuration');
}

function instant(value: unknown): Date | undefined {
  return typeof value === 'string' && UTC_SECONDS.test(value) && Date.parse(value) ? new Date(value) : undefined;
}

function parse(body: string): Fields {
  try {
    return { ...(JSON.parse(body) as Fields) };
  } catch {
    return {};
  }
}
