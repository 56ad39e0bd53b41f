import { ForwardMigration } from './forward-migration.js';

export class JobRules1798675200002 extends ForwardMigration {
  protected readonly sql = `
    -- Field by field, the stronger wins. The field "$rank" keeps the highest value.
    CREATE FUNCTION recibo.merge_payloads(weaker jsonb, stronger jsonb) RETURNS jsonb LANGUAGE plpgsql STRICT AS $$
      BEGIN
        RETURN weaker || stronger
          || jsonb_strip_nulls(jsonb_build_object('$rank', greatest(weaker -> '$rank', stronger -> '$rank')));
      END $$;
    CREATE AGGREGATE recibo.merged_payload(jsonb) (SFUNC = recibo.merge_payloads, STYPE = jsonb);

    -- A worker of 0.2.0 does not see the lease of a delivery. It keeps the jobs that it holds, and its log shows this.
    CREATE FUNCTION recibo.refuse_outdated_worker() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        RAISE EXCEPTION 'Upgrade Recibo in this process to run handlers' USING ERRCODE = 'check_violation';
      END $$;
    CREATE TRIGGER outdated_worker AFTER UPDATE OF token ON recibo.work FOR EACH ROW
      WHEN (NEW.token IS NOT NULL AND NEW.queue LIKE 'handler:%') EXECUTE FUNCTION recibo.refuse_outdated_worker();
  `;
}
