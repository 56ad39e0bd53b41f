// The built service with a handler that writes its effect and then never ends.
import 'reflect-metadata';
import { DurableHandler, PaymentApproved } from '../../dist/src/index.js';
import { startService } from '../../dist/src/cli/service/index.js';

class Hang {
  async handle({ resource, type }, { manager }) {
    await manager.query(`INSERT INTO effects (handler, id, type) VALUES ('ship', $1, $2)`, [resource.id, type]);
    process.send('written');
    await new Promise(() => undefined);
  }
}
DurableHandler('ship', PaymentApproved)(Hang);

// The process that takes over waits out this one's lease.
const timings = { leaseMs: 3000 };
const { url } = await startService(process.env, { providers: [Hang], logLevel: 'silent', timings });
process.send(url);
