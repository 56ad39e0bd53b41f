import { ForwardMigration } from './forward-migration.js';

export class LeaseCheck1798588800001 extends ForwardMigration {
  protected readonly sql = `
    -- The table of jobs is often empty when a statement is planned, and then fills. Such a plan would read all of it.
    CREATE FUNCTION recibo.leases_of(jobs bigint[]) RETURNS text[]
    LANGUAGE plpgsql STABLE SET enable_seqscan = off SET plan_cache_mode = force_generic_plan AS $$
    BEGIN
      RETURN ARRAY(SELECT id || '/' || token FROM recibo.work WHERE id = ANY (jobs));
    END $$;

    -- Aborts the transaction, so that a COMMIT which was sent with the statement commits nothing.
    CREATE FUNCTION recibo.require(holds boolean, message text) RETURNS void LANGUAGE plpgsql AS $$
    BEGIN
      IF holds IS NOT TRUE THEN RAISE EXCEPTION USING MESSAGE = message, ERRCODE = 'RC001'; END IF;
    END $$;
  `;
}
