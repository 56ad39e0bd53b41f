/** A script can tell a command that found something wrong from one that could not run. */
export const ExitCode = { fine: 0, foundFault: 1, couldNotRun: 2, interrupted: 130 } as const;
