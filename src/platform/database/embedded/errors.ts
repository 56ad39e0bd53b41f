// This folder imports nothing from the rest of Recibo, so that its spec can install it alone.

// Errors of Node's own modules fail `instanceof Error` inside Jest's sandbox, so they are read by shape.
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

function messageOf(error: unknown): string {
  return (error as Partial<Error> | undefined)?.message ?? String(error);
}

export async function unlessMissing<T>(reading: Promise<T>): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

export function explain(problem: string, remedy: string): (cause: unknown) => never {
  return (cause) => {
    const advice = `${remedy}, or set DATABASE_URL to use a PostgreSQL server of your own.`;
    throw new Error(`The embedded PostgreSQL ${problem}: ${messageOf(cause)}.\n${advice}`, { cause });
  };
}
