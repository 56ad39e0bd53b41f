import { ForwardMigration } from './forward-migration.js';

export class EarlierNotes1798848000001 extends ForwardMigration {
  protected readonly sql = `
    -- The notes that a later note replaced.
    CREATE TABLE recibo.replaced_notes (
      id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      book_id    bigint NOT NULL,
      payment_id text NOT NULL,
      difference numeric NOT NULL,
      note       text NOT NULL,
      noted_at   timestamptz NOT NULL
    );
    CREATE INDEX ON recibo.replaced_notes (payment_id);

    -- A trigger, so that a process of an older release also keeps the note that it replaces.
    CREATE FUNCTION recibo.keep_replaced_note() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      INSERT INTO recibo.replaced_notes (book_id, payment_id, difference, note, noted_at)
      VALUES (OLD.book_id, OLD.payment_id, OLD.difference, OLD.note, OLD.noted_at);
      RETURN NULL;
    END $$;

    -- An erasure does not set noted_at, so the text that it removes is not copied.
    CREATE TRIGGER keep_replaced_note AFTER UPDATE OF noted_at ON recibo.discrepancy_notes FOR EACH ROW
      WHEN ((OLD.difference, OLD.note) <> (NEW.difference, NEW.note)) EXECUTE FUNCTION recibo.keep_replaced_note();
  `;
}
