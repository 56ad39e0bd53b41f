// The `recibo` command, with the waits that TEST_TIMINGS has as JSON. The command itself has no way to change them.
import { DEFAULT_TIMINGS } from '../../dist/src/platform/settings/timings.js';

Object.assign(DEFAULT_TIMINGS, JSON.parse(process.env.TEST_TIMINGS));
await import('../../dist/src/cli/program.js');
