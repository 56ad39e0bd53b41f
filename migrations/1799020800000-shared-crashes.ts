import { ForwardMigration } from './forward-migration.js';

export class SharedCrashes1799020800000 extends ForwardMigration {
  protected readonly sql = `
    -- How many of a delivery's attempts in a row ended with their process, while the delivery was not suspected.
    ALTER TABLE recibo.deliveries ADD COLUMN shared_crashes integer NOT NULL DEFAULT 0;
  `;
}
