/** Nodes that are made from others, or taken out of an inert document. What is known of them goes along. */
import { partsIn } from '../filter/index.ts';
import { anyOriginals, copyOriginals } from '../filter/originals.ts';
import { inertTwin } from '../filter/stand-in.ts';
import { frame } from '../frame/state.ts';
import { apply, isInert } from '../page/natives.ts';
import type { Call } from '../page/wrap.ts';
import { isInParsedDocument } from '../zones/origin.ts';
import { park, parkClone, parkingOf, unpark } from '../zones/parking.ts';
import { holdsNothing } from '../zones/policy.ts';
import { currentScope } from '../zones/scope.ts';
import { inspect } from './clean.ts';

const worthParking = new WeakSet<Node>();

/** A framework clones one template thousands of times, and the scan may have parked it for nothing. */
function isWorthParking(source: Node): boolean {
  if (!parkingOf(source)) return false;
  if (!worthParking.has(source) && isInert(source) && partsIn(source, 'document', 'node').length === 0) unpark(source);
  else worthParking.add(source);
  return worthParking.has(source);
}

export function afterCloning(source: Node, clone: Node, deep: boolean): void {
  if (isWorthParking(source)) parkClone(source, clone);
  if (anyOriginals()) copyOriginals(source, clone, deep);
}

export function parkUnseen(nodes: Node): void {
  if (frame.reached.quillPage && !holdsNothing(nodes)) park(nodes, {});
}

/** `importNode` and `adoptNode`. Out of its inert document, an image starts to load even if it is never inserted. */
export function bringOut({ native, args }: Call, owner: Document, source: Node): Node {
  const scope = currentScope();
  const comesOut = isInert(source) && !isInert(owner);
  const isUnseen = isInParsedDocument(source) && !parkingOf(source);
  const staysPaused = comesOut && !scope && parkingOf(source)?.paused;
  const node = apply(native, staysPaused ? inertTwin(owner) : owner, args) as Node;
  // A response's document was parsed past every sink.
  if (isUnseen) parkUnseen(node);
  if (node !== source) afterCloning(source, node, Boolean(args[1]));
  if (comesOut && scope) inspect(node, scope, { extent: 'node', timing: 'any-time' });
  return node;
}

/** A range's contents are partly moved and partly cloned. */
export function afterCutting(range: Range, nodes: Node): void {
  const parking = parkingOf(range.commonAncestorContainer);
  if (parking) park(nodes, parking);
}
