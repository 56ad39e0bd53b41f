import { BadRequestException } from '@nestjs/common';
import type { Application, Settings } from '../../platform/settings/settings.js';

export type OAuthApplication = Application & { readonly oauth: NonNullable<Application['oauth']> };

const ALIAS = /^[\p{L}\p{N}_.:@-]{1,128}$/u;

export function oauthApplications({ applications }: Settings): OAuthApplication[] {
  return [...applications.values()].filter((app): app is OAuthApplication => app.oauth !== undefined);
}

/** The one that is named; else the default application; else the only one that uses OAuth. */
export function chooseApplication(settings: Settings, name: string | undefined): OAuthApplication {
  const candidates = oauthApplications(settings);
  const chosen = candidates.find((app) => app.name === (name ?? settings.defaultApplication.name));
  if (chosen) return chosen;
  const [first, second] = candidates;
  if (!first) throw new BadRequestException('No application uses OAuth: set MP_CLIENT_ID and MP_CLIENT_SECRET');
  if (name === undefined && !second) return first;
  const names = candidates.map((app) => app.name).join(', ');
  throw new BadRequestException(`app must name an application that uses OAuth: ${names}`);
}

export function isAlias(text: string): boolean {
  return ALIAS.test(text);
}

export function checkAlias(alias: string | undefined): string | null {
  if (alias === undefined) return null;
  if (isAlias(alias)) return alias;
  throw new BadRequestException('alias must be 1 to 128 letters, digits, "_", ".", ":", "@" or "-"');
}
