import { isDeepStrictEqual } from 'node:util';
import type { ResourceState } from '../resource-type.js';

/** Compares by time, and then by Mercado Pago's version number. A value that either state lacks is ignored. */
export function compareVersions(fetched: ResourceState, previous: ResourceState): 'earlier' | 'tie' | 'later' {
  const timeOf = ({ updatedAt }: ResourceState): number | null => (updatedAt ? Date.parse(updatedAt) : null);
  for (const [mine, theirs] of [
    [timeOf(fetched), timeOf(previous)],
    [fetched.version, previous.version],
  ]) {
    if (mine == null || theirs == null) continue;
    if (mine < theirs) return 'earlier';
    if (mine > theirs) return 'later';
  }
  return 'tie';
}

export function hasSameContent(one: ResourceState, other: ResourceState): boolean {
  return isDeepStrictEqual(contentOf(one), contentOf(other));
}

function contentOf({ updatedAt: _time, version: _version, ...content }: ResourceState): object {
  return content;
}
