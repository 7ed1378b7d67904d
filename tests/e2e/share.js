import { browser } from './rig.js';

export const FULL = Boolean(process.env.BLOTTER_FULL);

/** Set by `npm run test:guard`, to the turn of its sample. Attacks are then not played without Blotter. */
export const QUICK = process.env.BLOTTER_QUICK !== undefined;

const inFirefox = Number(browser === 'firefox');

/**
 * Unless `BLOTTER_FULL` is set, a scenario runs on one of its stacks: the next one for the next `turn`, and in the
 * other browser one from the other half of the list.
 */
export function share(stacks, turn) {
  const chosen = (turn + inFirefox * Math.ceil(stacks.length / 2)) % stacks.length;
  return stacks.filter((_, index) => FULL || index === chosen);
}

/** In a plain run, the two browsers take turns at a long table of close relatives. A quick run has only one browser. */
export const alternate = (rows) => rows.filter((_, index) => FULL || QUICK || index % 2 === inFirefox);

/** All the rows, or in a quick run one of every `step`: the next ones for the next turn. */
export const sampled = (rows, step) =>
  rows.filter((_, index) => !QUICK || index % step === Number(process.env.BLOTTER_QUICK) % Math.min(step, rows.length));
