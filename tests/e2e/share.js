import { browser } from './rig.js';

export const FULL = Boolean(process.env.BLOTTER_FULL);

/**
 * Every scenario on every stack takes over twenty minutes on two cores. Unless `BLOTTER_FULL` is set, a scenario runs
 * on every fourth of its stacks: other ones for the next `turn`, and in the other browser.
 */
export function share(stacks, turn) {
  const step = FULL ? 1 : Math.min(4, stacks.length);
  return stacks.filter((_, index) => (index + turn + Number(browser === 'firefox')) % step === 0);
}
