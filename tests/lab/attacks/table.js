/**
 * A way in has `run(data)`, or several `variants` of it, and optionally `on(stack, browser)` and its own `payloads`.
 * `surface` is what the log must call it.
 */
export const under = (surface, ways) => Object.entries(ways).map(([name, way]) => ({ name, surface, ...way }));
