import type { IncomingHttpHeaders } from 'node:http';
import { UnauthorizedException } from '@nestjs/common';
import type { Operator } from 'recibo';

type Request = { headers: IncomingHttpHeaders };

/** Stands for your own login. It has the people who are logged in, by the value of their cookie. */
export const sessions = new Map<string, { email: string; shop?: string; isStaff?: boolean }>();

const userOf = ({ headers }: Request) => sessions.get(/(?:^|; )session=([^;]+)/.exec(headers.cookie ?? '')?.[1] ?? '');

export function operatorOf(request: Request): Operator | undefined {
  const user = userOf(request);
  return user?.isStaff ? { actor: user.email, access: 'full' } : undefined;
}

/** A shop's name is its alias in Recibo. */
export function shopOf(request: Request): string {
  const shop = userOf(request)?.shop;
  if (!shop) throw new UnauthorizedException();
  return shop;
}
