import { HOUR } from '../../platform/values/time.js';
import { FetchProblem, IMPORT_BY_HAND } from './fetch-problem.js';
import type { ReportDays, ReportDates } from './report-days.js';
import type { FileName, ReleaseReports } from './release-reports.js';

const PATIENCE_HOURS = 3;

/** A report that Recibo waits for. It is stored before it is sent, so that a lost response causes no second request. */
export interface ReportRequest extends ReportDates {
  /** In epoch milliseconds: when it was prepared, and then when it was sent. */
  startedAt: number;
  /** The reports that had these dates before. One may be stuck, or may be the file that could not be imported. */
  earlier: FileName[];
  isAccepted: boolean;
  taskId: string | null;
  /** Whether the dates are those of a 203 response. */
  isOffered: boolean;
}

export async function prepareRequest(reports: ReleaseReports, dates: ReportDates, now: number): Promise<ReportRequest> {
  const earlier = await reports.list(dates);
  return { ...dates, startedAt: now, earlier, isAccepted: false, taskId: null, isOffered: false };
}

/** Returns the request as accepted, or with the other dates that Mercado Pago wants. */
export async function sendRequest(
  reports: ReleaseReports,
  request: ReportRequest,
  days: ReportDays,
): Promise<ReportRequest> {
  if ((await reports.list(request)).length > request.earlier.length) return { ...request, isAccepted: true };
  const creation = await reports.create(request);
  if (creation.isCreated) return { ...request, isAccepted: true, taskId: creation.taskId };

  const { offered } = creation;
  if (offered && !request.isOffered && canUse(offered, request, days)) {
    return { ...(await prepareRequest(reports, offered, request.startedAt)), isOffered: true };
  }
  const instead = offered ? `, and offered ${offered.begin} to ${offered.end}` : '';
  throw new FetchProblem(
    `Mercado Pago did not create the report of ${request.begin} to ${request.end}${instead}. If this continues, ${IMPORT_BY_HAND}.`,
  );
}

/** Returns null while the report is not ready. The list is also read, since a task can expire or have no id. */
export async function findFile(reports: ReleaseReports, request: ReportRequest, now: number): Promise<string | null> {
  const ofTask = request.taskId === null ? null : await reports.fileOf(request.taskId);
  const fileName = ofTask ?? (await findInList(reports, request));
  if (fileName !== null || !isOverdue(request, now)) return fileName;
  throw new FetchProblem(
    `The report was not ready after ${PATIENCE_HOURS} hours. If this continues, ${IMPORT_BY_HAND}.`,
  );
}

export function isOverdue({ startedAt }: ReportRequest, now: number): boolean {
  return now - startedAt >= PATIENCE_HOURS * HOUR;
}

async function findInList(reports: ReleaseReports, request: ReportRequest): Promise<string | null> {
  const names = await reports.list(request);
  return names.find((name) => name !== null && !request.earlier.includes(name)) ?? null;
}

/** A statement must start with its first day. An earlier start could bring back days that an operator withdrew. */
function canUse(offered: ReportDates, asked: ReportDates, days: ReportDays): boolean {
  const { from, to } = days.daysOf(offered);
  return from <= to && offered.begin >= asked.begin && Date.parse(offered.begin) === days.startOf(from);
}
