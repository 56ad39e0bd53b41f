import { parse } from 'lossless-json';
import type { Fields } from './wire.js';

/** Something served at a path. Its body is read at each request, so a change shows at once. */
export interface Stored {
  readonly sellerId: string;
  readonly body: unknown;
  /** Found by a search, but not by id. */
  readonly searchOnly?: boolean;
  /** The body at an earlier time, or nothing if it did not exist yet. */
  bodyAt?(time: number): unknown;
}

export class Store {
  private readonly entries = new Map<string, Stored>();

  set<Entry extends Stored>(path: string, entry: Entry): Entry {
    this.entries.set(path, entry);
    return entry;
  }

  has(path: string): boolean {
    return this.entries.has(path);
  }

  /** Whichever seller owns it. */
  find(path: string): Stored | undefined {
    return this.entries.get(path);
  }

  all(): Stored[] {
    return [...this.entries.values()];
  }

  get(path: string, sellerId: string): Stored | undefined {
    const entry = this.entries.get(path);
    return entry?.sellerId === sellerId && !entry.searchOnly ? entry : undefined;
  }

  /** The seller's resources directly under a path such as `/v1/payments/`, as they are now or were at `time`. */
  list(prefix: string, sellerId: string, time?: number): Fields[] {
    const found: Fields[] = [];
    for (const [path, entry] of this.entries) {
      if (entry.sellerId !== sellerId || !path.startsWith(prefix) || path.includes('/', prefix.length)) continue;
      const shown = time !== undefined && entry.bodyAt ? entry.bodyAt(time) : entry.body;
      const body = typeof shown === 'string' ? parseOrSkip(shown) : shown;
      if (typeof body === 'object' && body !== null) found.push(body as Fields);
    }
    return found;
  }
}

// A test may serve broken JSON on purpose, and that must not break the search for its neighbours.
function parseOrSkip(text: string): unknown {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}
