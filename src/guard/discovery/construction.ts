import { apply, getOwnPropertyDescriptor, later } from '../page/natives.ts';
import { attempt } from '../page/values.ts';
import { undo, whenAssigned } from '../page/wrap.ts';
import type { Undoing } from '../page/wrap.ts';
import { isQuillOf } from './quill.ts';
import type { Quill } from './quill.ts';
import { trapWeakMaps } from './weak-map-trap.ts';

/**
 * Every Quill's constructor empties its container and at once records the instance: Quill 1 as `container.__quill`,
 * Quill 2 in a private WeakMap. Both traps are gone before it goes on. Calls back with nothing if neither sprang.
 */
export function catchInstance(container: Element, then: (quill?: Quill) => void): void {
  const traps: Undoing = [];
  let settled = false;
  const settle = (quill?: Quill): void => {
    if (settled) return;
    settled = true;
    undo(traps);
    then(quill);
  };
  const offer = (value: unknown): void => {
    if (isQuillOf(container, value)) settle(value);
  };
  attempt(() => whenAssigned(container, '__quill', offer, traps));
  trapWeakMaps('set', (key, value) => key === container && offer(value), traps);
  later(settle);
}

/** A page may run its own Quill on a container in a frame. Emptying that once more, its way, alerts its guard. */
export function alertParent(container: Element, empty: unknown): void {
  if (parent === self || !frameElement) return;
  const setter = getOwnPropertyDescriptor((parent as typeof window).Element.prototype, 'innerHTML')?.set;
  if (setter) apply(setter, container, [empty]);
}
