/** Carries out the insertion of finished nodes: from a template, `DOMParser`, jQuery or `createElement`. */
import { apply, isConnected, isElement, isInert, withDescendants } from '../page/natives.ts';
import type { Call } from '../page/wrap.ts';
import { hasVue3, isReactBinding, isVueBinding } from '../zones/bindings.ts';
import { forgetUnclaimed } from '../zones/claims.ts';
import { parkedTrees, parkHolder, parkingOf, unpark, wasFilled } from '../zones/parking.ts';
import { noticeQuillPage, noticeZone } from '../zones/quill-page.ts';
import { currentScope } from '../zones/scope.ts';
import { ZONES } from '../zones/table.ts';
import type { Zone } from '../zones/table.ts';
import { zoneByPlace, zoneOf } from '../zones/territory.ts';
import { framedViewsIn, viewsIn } from '../zones/views.ts';
import { inspect } from './clean.ts';
import type { Occasion } from './clean.ts';
import { decide } from './decide.ts';
import { lookAgain, watchStyles } from './look-again.ts';
import { catchUp, pause } from './pause.ts';
import { afterPlacing } from './placing.ts';
import type { NodeWrite } from './write.ts';
import { wholeSiteZone } from './zone-of-write.ts';

const topElementsOf = (node: Node): Element[] => (isElement(node) ? [node] : [...(node as ParentNode).children]);

function enterZone({ node, parent }: NodeWrite, zone: Zone): void {
  noticeZone(zone);
  const parked = parkingOf(node) !== undefined;
  const occasion: Occasion = { extent: 'node', timing: isConnected(parent) ? 'entering' : 'any-time', parent };
  for (const tree of parked ? parkedTrees(node) : [node]) inspect(tree, zone, occasion);
  if (parked) unpark(node);
  if (parked || !currentScope()) watchStyles(isElement(node) ? node : parent);
}

/** Parked nodes enter the page outside every zone. They may hold a view, a binding's markup, or an editor's data. */
function enterPage(node: Node): void {
  const views = viewsIn(node, 'node');
  if (noticeQuillPage() || views.length > 0 || framedViewsIn(node).length > 0) {
    for (const element of withDescendants(node)) {
      if (!wasFilled(element) || !isElement(element)) continue;
      if (isReactBinding(element) || (hasVue3() && isVueBinding(element)))
        inspect(element, ZONES.binding, { extent: 'children', timing: 'entering' });
    }
    for (const tree of parkedTrees(node)) {
      const isShadowInView = tree !== node && zoneByPlace(tree) === ZONES.view;
      const zone = isShadowInView ? ZONES.view : (wholeSiteZone() ?? ZONES.elsewhere);
      inspect(tree, zone, { extent: 'node', timing: 'entering' });
    }
  }
  unpark(node);
  for (const element of topElementsOf(node)) lookAgain(element, 'node');
  for (const view of views) watchStyles(view);
}

/** Readies a node for its new parent. Returns what is left to do once it is there. */
function prepare(write: NodeWrite): (() => void) | undefined {
  const decision = decide(write);
  if (decision.action === 'pass' || decision.action === 'watch') return undefined;
  const { node, parent } = write;
  const isPaused = parkingOf(node)?.paused && isInert(node);
  const pausedTrees = isPaused ? [...topElementsOf(node), ...parkedTrees(node).slice(1)] : [];
  if (decision.action !== 'filter') {
    if (isPaused) pause(parent);
    parkHolder(parent, decision.paused);
  } else if (decision.zone !== ZONES.elsewhere) enterZone(write, decision.zone);
  else if (parkingOf(node)) enterPage(node);
  else inspect(node, ZONES.elsewhere, { extent: 'node', timing: 'any-time' });
  return () => {
    afterPlacing();
    pausedTrees.forEach(catchUp);
  };
}

/** Makes a call that puts `nodes` into `parent`. */
export function writeNodes({ native, self, args }: Call, parent: Node, nodes: Node[]): unknown {
  let steps: (() => void)[] | undefined;
  for (const node of nodes) {
    const step = prepare({ kind: 'node', parent, node });
    if (step) (steps ??= []).push(step);
  }
  const result = apply(native, self, args);
  if (steps || currentScope()) forgetUnclaimed();
  steps?.forEach((step) => step());
  return result;
}

/** A link need not be in the page to be followed. */
export function beforeClick(link: Element): void {
  if (!parkingOf(link) || isConnected(link)) return;
  inspect(link, zoneOf(link) ?? ZONES.elsewhere, { extent: 'node', timing: 'any-time' });
}
