import { Receivables } from '../../src/index.js';
import { LogRecorder } from '../support/log-recorder.js';
import { handOver, startMarketplace } from '../support/marketplace.js';

test('a receivable of an unknown seller is stored, with one warning for that seller', async () => {
  const recibo = await startMarketplace();
  try {
    const log = new LogRecorder();
    recibo.service.app.useLogger(log);
    const declare = (reference: string, sellerId?: string) =>
      recibo.service.app.get(Receivables).declare(reference, { amount: '100', currency: 'BRL' }, { sellerId });
    const connected = recibo.simulator.addSeller();
    await handOver(recibo, connected);
    await declare('own', (await declare('default')).sellerId);
    await declare('connected', connected.sellerId);
    const unknown = await Promise.all([declare('a', '404'), declare('b', '404'), declare('c', '405')]);
    await declare('d', '404');

    expect(unknown.map(({ status }) => status)).toEqual(['open', 'open', 'open']);
    expect(log.about('A receivable was declared').sort()).toEqual([
      expect.stringMatching(/seller 404.*Connect that seller/),
      expect.stringContaining('seller 405'),
    ]);
  } finally {
    await recibo.stop();
    await recibo.simulator.stop();
  }
});
