import { isBlotClass, lineage } from '../discovery/quill.ts';
import type { BlotClass } from '../discovery/quill.ts';
import { renderedBy, ZONES } from '../zones/table.ts';
import type { Zone } from '../zones/table.ts';
import { functionsOf } from './authors.ts';

/** quill-mention's blot, a fork of it, or a subclass under any name. */
export function isMentionBlot(value: unknown): value is BlotClass {
  const isMention = (Class: Partial<BlotClass>): boolean => Class.blotName === 'mention' || 'setDataValues' in Class;
  // Only an embed has `value`. An inline format of that name holds the document's own text and formats.
  return isBlotClass(value) && 'value' in value && lineage(value).some(isMention);
}

/** Quill's plain lines and texts are most of a document, and write nothing later. */
const PLAIN_BLOTS = new Set(['block', 'break', 'text', 'inline', 'cursor']);

const zones = new WeakMap<BlotClass, Zone>();

export function zoneOfBlot(Blot: BlotClass): Zone {
  let zone = zones.get(Blot);
  if (!zone) {
    const other = PLAIN_BLOTS.has(Blot.blotName) ? 'editing' : 'blot';
    const row = isMentionBlot(Blot) ? 'mention' : other;
    zones.set(Blot, (zone = renderedBy(ZONES[row], () => functionsOf(lineage(Blot)))));
  }
  return zone;
}
