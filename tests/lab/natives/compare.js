/** Holds a page with Blotter against one without. This file runs in Node, for the tests and for `npm run fuzz`. */

/** The page's policy. Without `allow-popups`, the generated calls of `open` open nothing. */
export const NO_POPUPS = 'sandbox allow-scripts allow-same-origin';

/** The entries of two lists that differ in one of `fields`: the first for each native, with only those fields. */
export function differences(bare, guarded, fields) {
  const found = new Map();
  for (const [index, expected] of bare.entries()) {
    const { native, call } = expected;
    const differing = fields.filter((key) => JSON.stringify(expected[key]) !== JSON.stringify(guarded[index]?.[key]));
    if (differing.length === 0 || found.has(native)) continue;
    const shown = (entry) => Object.fromEntries(differing.map((key) => [key, entry?.[key]]));
    found.set(native, { native, call, bare: shown(expected), guarded: shown(guarded[index]) });
  }
  return [...found.values()];
}

export const BEHAVIOUR = ['native', 'call', 'result', 'readBack', 'error', 'conversions', 'dom'];
