import type { Queryable } from '../database.js';

interface Grant {
  role: string;
  privilege: string;
  column?: string | null;
  grantable?: boolean;
}

interface SchemaObject {
  id: string;
  name: string;
  kind: 'table' | 'view' | 'sequence' | 'routine';
  columns: string[];
  grants: Grant[];
}

/** An object with no ACL has its owner's default one, and the owner need not be the role that migrates. */
const OBJECTS = `
  WITH objects AS (
    SELECT tableoid, oid, quote_ident(relname) AS name, coalesce(relacl, acldefault('r', relowner)) AS acl,
      CASE WHEN relkind = 'S' THEN 'sequence' WHEN relkind IN ('v', 'm') THEN 'view' ELSE 'table' END AS kind
    FROM pg_class WHERE relnamespace = 'recibo'::regnamespace AND relkind IN ('r', 'p', 'v', 'm', 'S')
    UNION ALL
    SELECT tableoid, oid, format('%I(%s)', proname, oidvectortypes(proargtypes)),
      coalesce(proacl, acldefault('f', proowner)), 'routine'
    FROM pg_proc WHERE pronamespace = 'recibo'::regnamespace)
  SELECT tableoid || '/' || oid AS id, name, kind,
    ARRAY(SELECT quote_ident(attname) FROM pg_attribute WHERE attrelid = objects.oid) AS columns,
    ARRAY(
      SELECT json_build_object('role', CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END,
        'privilege', privilege_type, 'column', quote_ident(attname), 'grantable', is_grantable)
      FROM (SELECT NULL AS attname, acl UNION ALL SELECT attname, attacl FROM pg_attribute WHERE attrelid = objects.oid) acls,
        aclexplode(acls.acl)) AS grants
  FROM objects`;

/** Runs a migration, and lets the roles that used the schema before use what it created. */
export async function keepingGrants<Result>(tx: Queryable, migration: () => Promise<Result>): Promise<Result> {
  const before = await tx.query<SchemaObject>(OBJECTS);
  const result = await migration();
  const statements = (await tx.query<SchemaObject>(OBJECTS)).flatMap((object) =>
    grantsDue(object, before)
      .filter((grant) => !holds(object, grant))
      .map((grant) => statementFor(object, grant)),
  );
  if (statements.length > 0) await tx.query(statements.join(';'));
  return result;
}

function grantsDue({ id, name, kind, columns }: SchemaObject, before: readonly SchemaObject[]): Grant[] {
  const replaced = before.find((old) => old.name === name && old.id !== id);
  const kept = replaced?.grants.filter(({ column }) => !column || columns.includes(column)) ?? [];
  if (before.some((old) => old.id === id)) return kept;

  const tables = before.filter((old) => old.kind === 'table');
  const jobs = tables.find((table) => table.name === 'work')!;
  const runsRecibo = ({ role }: Grant): boolean => holds(jobs, { role, privilege: 'INSERT' });
  const general = jobs.grants.filter(
    (grant) => !grant.column && (runsRecibo(grant) || tables.every((table) => holds(table, grant))),
  );
  const running = (privilege: string): Grant[] => general.filter(runsRecibo).map(({ role }) => ({ role, privilege }));
  if (kind === 'routine') return [...kept, ...running('EXECUTE')];
  // pg_dump reads sequences too.
  if (kind === 'sequence') return [...running('USAGE'), ...general.filter(({ privilege }) => privilege === 'SELECT')];
  return [...kept, ...general];
}

function holds({ grants }: SchemaObject, { role, privilege }: Grant): boolean {
  return grants.some((held) => held.role === role && held.privilege === privilege && !held.column);
}

function statementFor({ kind, name }: SchemaObject, { role, privilege, column, grantable }: Grant): string {
  return `GRANT ${privilege} ${column ? `(${column})` : ''} ON ${kind === 'view' ? 'table' : kind} recibo.${name}
    TO ${role} ${grantable ? 'WITH GRANT OPTION' : ''}`;
}
