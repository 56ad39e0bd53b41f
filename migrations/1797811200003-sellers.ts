import { ForwardMigration } from './forward-migration.js';

export class Sellers1797811200003 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE recibo.sellers (
      position      bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
      id            text NOT NULL,
      app           text NOT NULL,
      status        text NOT NULL CHECK (status IN ('connected', 'reauthorization_required', 'disconnected')),
      -- Counts the changes of status, each of which is one event.
      revision      integer NOT NULL DEFAULT 1,
      connected_at  timestamptz NOT NULL DEFAULT now(),
      updated_at    timestamptz NOT NULL DEFAULT now(),
      -- Null until Mercado Pago has said.
      test_user     boolean,
      test_token    boolean NOT NULL,
      tokens        bytea,
      -- Counts the pairs of tokens, so that news of an old pair cannot undo a newer one.
      generation    integer NOT NULL DEFAULT 1,
      expires_at    timestamptz NOT NULL,
      refresh_at    timestamptz NOT NULL,
      refreshed_at  timestamptz,
      -- Until then one process is refreshing, and no other may.
      leased_until  timestamptz,
      -- Of the refresh token that was taken over.
      handed_digest bytea,
      PRIMARY KEY (id, app),
      CHECK ((tokens IS NULL) = (status = 'disconnected'))
    );

    CREATE TABLE recibo.seller_aliases (
      alias     text NOT NULL,
      app       text NOT NULL,
      seller_id text NOT NULL,
      PRIMARY KEY (alias, app),
      FOREIGN KEY (seller_id, app) REFERENCES recibo.sellers (id, app) ON DELETE CASCADE
    );
    CREATE INDEX ON recibo.seller_aliases (seller_id, app);

    CREATE TABLE recibo.seller_links (
      state_digest bytea PRIMARY KEY,
      app          text NOT NULL,
      alias        text,
      redirect_uri text NOT NULL,
      verifier     bytea NOT NULL,
      expires_at   timestamptz NOT NULL
    );
  `;
}
