/** Rule 2, by place, and how it ranks with rule 1. */
import { isOff } from '../frame/state.ts';
import { above, documentOf, isConnected, isInert, parentNode } from '../page/natives.ts';
import { claimAround, loosened } from './claims.ts';
import { currentScope } from './scope.ts';
import { atLevel } from './table.ts';
import type { Zone } from './table.ts';
import { hasQuillClassAround, zoneByClass } from './views.ts';

/** A quick first question, for writes that are harmless in themselves. */
export const isNearQuill = (target: Node): boolean => hasQuillClassAround(target) || claimAround(target) !== undefined;

export const zoneByPlace = (target: Node): Zone | undefined => claimAround(target) ?? zoneByClass(target);

/** The zone of a write to `target`, by call and by place. `replacing` says that all its children go. */
export function zoneOf(target: Node, replacing = false): Zone | undefined {
  if (isOff()) return undefined;
  const scope = currentScope();
  const claimed = claimAround(target);
  if (claimed?.level === 'mention') return claimed;
  // What is parsed into an inert document is inspected when it comes out, and a site's own sanitiser sees it whole.
  if (!scope || isInert(target)) return claimed ?? zoneByClass(target, replacing);
  // A page that a blot writes into a frame of its own, as a gist's is, may have its styles.
  if (!claimed && isConnected(target) && documentOf(target) !== document) return atLevel(scope, 'script');
  const isShadowRoot = above(target) !== parentNode(target);
  return isConnected(target) || isShadowRoot ? loosened(scope) : scope;
}
