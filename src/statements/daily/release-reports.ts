import { type Account, isNotFound, isRefusal, type MercadoPagoClient } from '../../mercadopago/index.js';
import { Fields } from '../../platform/values/fields.js';
import { tryParseJson } from '../../platform/values/json.js';
import { SECOND } from '../../platform/values/time.js';
import { FetchProblem, IMPORT_BY_HAND } from './fetch-problem.js';
import { type ReportDates, utcSeconds } from './report-days.js';

const BASE = '/v1/account/release_report';
const NEEDED_COLUMNS = ['DATE', 'SOURCE_ID', 'DESCRIPTION', 'NET_CREDIT_AMOUNT', 'NET_DEBIT_AMOUNT'];
const OTHER_COLUMNS = ['RECORD_TYPE', 'GROSS_AMOUNT', 'MP_FEE_AMOUNT', 'TAXES_AMOUNT', 'BALANCE_AMOUNT'];
/** The extension keeps a name from being that of another route, such as `config`. */
const FILE_NAME = /^[\w-][\w.-]{0,250}\.(csv|xlsx)$/i;
const TASK_ID = /^[\w-]{1,64}$/;

/** Null until the report is ready. A report's status is not used, since Mercado Pago has several words for ready. */
export type FileName = string | null;

export type Creation = { isCreated: true; taskId: string | null } | { isCreated: false; offered: ReportDates | null };

/** One seller's release reports at Mercado Pago. */
export class ReleaseReports {
  constructor(
    private readonly client: MercadoPagoClient,
    private readonly account: Account,
    private readonly signal: AbortSignal,
  ) {}

  /** An account has one configuration, which other software may rely on. So it is created, and never changed. */
  async ensureConfiguration(displayTimeZone: string): Promise<void> {
    const existing = await this.getIfFound('/config');
    if (existing) return checkColumns(existing);
    await this.send('/config', {
      columns: [...NEEDED_COLUMNS, ...OTHER_COLUMNS].map((key) => ({ key })),
      file_name_prefix: 'release-report',
      display_timezone: displayTimeZone,
      include_withdrawal_at_end: true,
      execute_after_withdrawal: false,
      // Required, but it has no effect until someone starts the schedule.
      frequency: { hour: 0, type: 'monthly', value: 1 },
    });
  }

  async create({ begin, end }: ReportDates): Promise<Creation> {
    const { status, body } = await this.send('', { begin_date: begin, end_date: end });
    // A 202 can have no body.
    const response = new Fields(tryParseJson(body));
    if (status === 203) return { isCreated: false, offered: datesOf(response) };
    return { isCreated: true, taskId: response.text('id')?.match(TASK_ID)?.[0] ?? null };
  }

  /** Mercado Pago returns 403 for a task that it does not know. The list has the file whatever became of its task. */
  async fileOf(taskId: string): Promise<FileName> {
    const task = await this.getIfFound(`/task/${taskId}`, isRefusal);
    return task?.text('file_name') ?? null;
  }

  /** The reports that have these dates, whoever asked for them. */
  async list(wanted: ReportDates): Promise<FileName[]> {
    const json = tryParseJson((await this.send('/list')).body);
    const page = new Fields(Array.isArray(json) ? { results: json } : json);
    if (!Array.isArray(page.json.results)) throw new Error(`GET ${BASE}/list: Mercado Pago returned no list`);
    const isNear = (one: string, other: string): boolean => Math.abs(Date.parse(one) - Date.parse(other)) <= SECOND;
    return page.objects('results').flatMap((report) => {
      const dates = datesOf(report);
      const isWanted = dates && isNear(dates.begin, wanted.begin) && isNear(dates.end, wanted.end);
      return isWanted ? [report.text('file_name')] : [];
    });
  }

  async download(fileName: string): Promise<Buffer> {
    if (FILE_NAME.test(fileName)) return (await this.send(`/${fileName}`)).body;
    throw new FetchProblem(
      "The report's file name is not a plain name of a CSV or XLSX file. Use only letters, digits and hyphens in the " +
        `file name prefix of the account's release reports, or ${IMPORT_BY_HAND}.`,
    );
  }

  private send(route: string, body?: Record<string, unknown>): ReturnType<MercadoPagoClient['send']> {
    return this.client.send(this.account, { path: BASE + route, body, signal: this.signal });
  }

  private getIfFound(route: string, isMissing: (error: unknown) => boolean = isNotFound): Promise<Fields | undefined> {
    return this.client.get(this.account, BASE + route, { signal: this.signal }).catch((error: unknown) => {
      if (!isMissing(error)) throw error;
      return undefined;
    });
  }
}

function checkColumns(configuration: Fields): void {
  const keys = configuration.objects('columns').map((column) => column.text('key')?.toUpperCase());
  const missing = NEEDED_COLUMNS.filter((key) => !keys.includes(key));
  // With no list of columns, only the file can tell.
  if (keys.length === 0 || missing.length === 0) return;
  throw new FetchProblem(
    `The account's release report configuration lacks the columns ${missing.join(', ')}. Recibo never changes it. ` +
      "Add them in Mercado Pago's panel, in the settings of the release report.",
  );
}

function datesOf(report: Fields): ReportDates | null {
  const [begin, end] = [report.time('begin_date'), report.time('end_date')];
  return begin && end ? { begin: utcSeconds(Date.parse(begin)), end: utcSeconds(Date.parse(end)) } : null;
}
