import type { History, Step } from './history.js';

/** Returns a history that still fails, and that stops failing if any one step is removed or made plainer. */
export function shrink(history: History, fails: (history: History) => boolean): History {
  const simpler = simplerThan(history).find(fails);
  return simpler ? shrink(simpler, fails) : history;
}

function simplerThan(history: History): History[] {
  const { steps, since } = history;
  const shorter = steps.map((_step, index) => steps.toSpliced(index, 1));
  const plainer = steps.flatMap((step, index) => plainerThan(step).map((plain) => steps.with(index, plain)));
  const withOtherSteps = [...shorter, ...plainer].map((other) => ({ ...history, steps: other }));
  return since === null ? withOtherSteps : [{ ...history, since: null }, ...withOtherSteps];
}

function plainerThan(step: Step): Step[] {
  const plainer: Step[] = [];
  if (step.do === 'wait' && step.seconds > 1) plainer.push({ ...step, seconds: 1 });
  if (step.do === 'attempt' && step.shipping > 0) plainer.push({ ...step, shipping: 0 });
  if (step.do === 'attempt' && !step.approved) plainer.push({ ...step, approved: true });
  if (step.do === 'declare' && step.expiresAt !== undefined) plainer.push({ ...step, expiresAt: undefined });
  if (step.do === 'attempt' && step.link) plainer.push({ ...step, link: undefined });
  if ('lag' in step && step.lag > 0) plainer.push({ ...step, lag: step.lag - 1 });
  if ('lag' in step && step.flaw) plainer.push({ ...step, flaw: undefined });
  if (step.do === 'fetch' && step.fraudAlert) plainer.push({ ...step, fraudAlert: undefined });
  return plainer;
}
