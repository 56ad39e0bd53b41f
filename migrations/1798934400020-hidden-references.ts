import { ForwardMigration } from './forward-migration.js';

/** 0.2.0 stored a reference that looks like a secret as "[hidden]". A worker finds those resources, and fetches them again. */
export class HiddenReferences1798934400020 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE recibo.hidden_references (
      id        text NOT NULL,
      kind      text NOT NULL,
      seller_id text NOT NULL,
      mode      text NOT NULL,
      attempts  integer NOT NULL DEFAULT 0,
      due_at    timestamptz NOT NULL DEFAULT now(),
      PRIMARY KEY (id, kind, seller_id)
    );
    CREATE INDEX ON recibo.hidden_references (due_at);

    -- How far the search of the stored resources has come. The row goes when it is done.
    CREATE TABLE recibo.hidden_reference_search (after_id text PRIMARY KEY);

    -- During a deploy 0.2.0 still hides references. It must not hide a repaired one, which would reverse a paid order.
    CREATE FUNCTION recibo.note_hidden_reference() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        IF current_setting('recibo.keeps_references', true) = 'on' THEN RETURN NULL; END IF;
        IF TG_OP = 'UPDATE' AND OLD.reference NOT LIKE '%[hidden]%' AND NEW.reference LIKE '%[hidden]%' THEN
          RAISE EXCEPTION 'Upgrade Recibo in this process to record this resource' USING ERRCODE = 'check_violation';
        END IF;
        INSERT INTO recibo.hidden_references (id, kind, seller_id, mode)
        VALUES (NEW.id, NEW.kind, NEW.seller_id, NEW.mode) ON CONFLICT DO NOTHING;
        RETURN NULL;
      END $$;
    CREATE TRIGGER hidden_reference AFTER INSERT OR UPDATE OF state ON recibo.stored_resources FOR EACH ROW
      WHEN (NEW.reference LIKE '%[hidden]%' OR NEW.state ->> 'externalReference' LIKE '%[hidden]%')
      EXECUTE FUNCTION recibo.note_hidden_reference();

    INSERT INTO recibo.hidden_reference_search SELECT '' WHERE EXISTS (SELECT FROM recibo.stored_resources);
  `;
}
