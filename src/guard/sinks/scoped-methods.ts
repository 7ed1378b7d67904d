import { wrapMethod } from '../page/wrap.ts';
import type { Wrap } from '../page/wrap.ts';
import { runIn } from '../zones/scope.ts';
import type { Zone } from '../zones/table.ts';

export const inZone =
  (zone?: Zone): Wrap =>
  (original, self, args) =>
    runIn(zone, original, self, args);

export function scopeMethods(owner: object, keys: string[], zone?: Zone): void {
  for (const key of keys) wrapMethod(owner, key, inZone(zone));
}
