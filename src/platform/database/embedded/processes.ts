import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { codeOf } from './errors.js';

export interface ProcessFacts {
  /** Distinguishes a process from a later one with the same pid, which is common after a container restarts. */
  birth: string;
  /** Unknown on Windows. */
  commandLine?: string;
}

const PROC_STAT_START_TIME = 19;

/** Undefined when the process is gone, or is a zombie that nobody has reaped. */
export async function inspectProcess(pid: number): Promise<ProcessFacts | undefined> {
  if (!exists(pid)) return undefined;
  if (process.platform === 'win32') return { birth: '0' };
  try {
    return process.platform === 'linux' ? await askProc(pid) : await askPs(pid);
  } catch (error) {
    if (!exists(pid) || codeOf(error) === 'ESRCH' || (process.platform === 'linux' && codeOf(error) === 'ENOENT')) {
      return undefined;
    }
    throw error;
  }
}

/** Names this process in a form that can start a file name. */
export async function ownTag(): Promise<string> {
  const facts = await inspectProcess(process.pid);
  if (!facts) throw new Error('the process table cannot be read; is /proc mounted?');
  return `${process.pid}-${facts.birth}`;
}

export async function isTagAlive(tagged: string): Promise<boolean> {
  const [pid, birth] = tagged.split('-');
  const facts = await inspectProcess(Number(pid));
  return facts !== undefined && facts.birth === birth;
}

function exists(pid: number): boolean {
  if (!Number.isInteger(pid) || pid <= 0) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

async function askProc(pid: number): Promise<ProcessFacts | undefined> {
  const stat = await readFile(`/proc/${pid}/stat`, 'utf8');
  // The command name comes first, in parentheses, and may hold spaces.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  if (fields[0] === 'Z') return undefined;
  const commandLine = await readFile(`/proc/${pid}/cmdline`, 'utf8');
  return { birth: fields[PROC_STAT_START_TIME] ?? '0', commandLine: commandLine.replaceAll('\0', ' ') };
}

async function askPs(pid: number): Promise<ProcessFacts | undefined> {
  const columns = ['-o', 'stat=', '-o', 'lstart=', '-o', 'command='];
  const env = { PATH: '/bin:/usr/bin', LC_ALL: 'C', TZ: 'UTC' };
  const { stdout } = await promisify(execFile)('ps', ['-ww', ...columns, '-p', String(pid)], { env });
  const [state = 'Z', ...words] = stdout.trim().split(/\s+/);
  if (state.startsWith('Z')) return undefined;
  return { birth: words.slice(0, 5).join('').replaceAll(':', ''), commandLine: words.slice(5).join(' ') };
}
