import { PaymentsModule } from './payments/index.js';

export const CONTEXT_MODULES = [PaymentsModule];
