import { isBlotClass, lineage } from '../discovery/quill.ts';
import type { BlotClass } from '../discovery/quill.ts';
import type { Zone } from '../hooks/zone.ts';
import { getOwnPropertyDescriptor } from '../natives.ts';

/** quill-mention's blot, a fork of it, or a subclass under any name. */
export function isMentionBlot(value: unknown): value is BlotClass {
  const isMention = (Class: Partial<BlotClass>): boolean => Class.blotName === 'mention' || 'setDataValues' in Class;
  return isBlotClass(value) && lineage(value).some(isMention);
}

/** The source of an ES5 class is its constructor alone, so the methods are listed too. */
function functionsOf(Blot: BlotClass): unknown[] {
  const members = (owner: object): unknown[] =>
    Object.getOwnPropertyNames(owner).map((key) => getOwnPropertyDescriptor(owner, key)?.value as unknown);
  return lineage(Blot).flatMap((Class) => [
    Class,
    ...members(Class),
    ...members((Class as BlotClass).prototype as object),
  ]);
}

const zones = new WeakMap<BlotClass, Zone>();

export function zoneOfBlot(Blot: BlotClass): Zone {
  let zone = zones.get(Blot);
  if (!zone) {
    const mention = isMentionBlot(Blot);
    // Quill's plain lines and texts are most of a document, and write nothing later.
    const claims = !/^(?:block|break|text|inline|cursor)$/.test(Blot.blotName);
    zones.set(
      Blot,
      (zone = { surface: mention ? 'mention' : 'blot', mention, claims, authors: () => functionsOf(Blot) }),
    );
  }
  return zone;
}
