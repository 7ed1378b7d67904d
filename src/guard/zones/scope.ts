/** Rule 1, by call. Blots and modules write to detached, classless elements: only the running call tells whose they are. */
import { apply } from '../page/natives.ts';
import type { Method } from '../page/wrap.ts';
import { renderedBy, ZONES } from './table.ts';
import type { Zone } from './table.ts';

let running: Zone | undefined;
const inputs: unknown[][] = [];

/** The zone whose code is running. */
export const currentScope = (): Zone | undefined => running;

/** The arguments of the calls under way: the data being rendered, which no Delta holds yet. */
export const currentInputs = (): readonly unknown[][] => inputs;

/** With no zone, suspends the scope. Either way it ends on a throw too. */
export function runIn(zone: Zone | undefined, code: Method, self?: unknown, args: unknown[] = []): unknown {
  const outer = running;
  running = zone;
  if (zone) inputs.push(args);
  try {
    return apply(code, self, args);
  } finally {
    running = outer;
    if (zone) inputs.pop();
  }
}

const callbackZones = new WeakMap<Zone, Zone>();

/** The zone in which a callback that is registered now will run. */
export function zoneOfCallbacks(): Zone | undefined {
  const row = running?.code.callbacks;
  if (!running || !row) return undefined;
  if (!callbackZones.has(running)) callbackZones.set(running, renderedBy(ZONES[row], running.authors));
  return callbackZones.get(running);
}
