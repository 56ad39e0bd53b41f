import { Cli, type Variables } from './recibo-process.js';

/** Runs a command to its end. */
export async function runCli(line: string | string[], variables: Variables = {}, cwd?: string) {
  const cli = new Cli(Array.isArray(line) ? line : line.split(' '), variables, cwd);
  const code = await cli.exited;
  return { code, stdout: cli.stdout, stderr: cli.stderr, json: () => JSON.parse(cli.stdout) };
}
