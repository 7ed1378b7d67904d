/**
 * A way in has `run(data)`, or several `variants` of it. `surface` is what the log must call it. It may also have:
 *
 * - `on(stack, browser)`, and its own `payloads`;
 * - `before()` and `after()`, which run once, around all the variants;
 * - `everyPayload`, if each payload must run without Blotter, not only one for each variant;
 * - `unlogged`, if it need leave no entry in the log;
 * - `stray`, if only the stray rule stops it, which the package applies on request.
 */
export const under = (surface, ways) => Object.entries(ways).map(([name, way]) => ({ name, surface, ...way }));

/** Makes a `cold` way of each variant. That has a page to itself, so that no variant wakes the guard for another. */
export const apart = (ways) =>
  ways.flatMap(({ name, run, variants, ...way }) =>
    run
      ? { ...way, name, run, cold: true }
      : Object.entries(variants).map(([variant, play]) => ({
          ...way,
          name: `${name} (${variant})`,
          run: play,
          cold: true,
        })),
  );

/** Makes a variant of `attack` for each row of `table`. */
export const byEach = (table, attack, names = Object.keys(table)) =>
  Object.fromEntries(names.map((name) => [name, (data, id) => attack(table[name], data, id)]));
