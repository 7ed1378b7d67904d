/** What goes in a zone: each suspect part, unless it is the site's own or has been allowed. */
import { partsIn } from '../filter/index.ts';
import { isLoad, wholeOf } from '../filter/part.ts';
import type { Part } from '../filter/part.ts';
import { runsByItself } from '../filter/triggers.ts';
import type { Level } from '../filter/verdict.ts';
import { digestOf } from '../frame/digest.ts';
import { askHost, frame } from '../frame/state.ts';
import { originOf, wasSetByScript } from './origin.ts';
import { parkingOf } from './parking.ts';
import { isData, isSiteLike } from './provenance.ts';
import { runIn } from './scope.ts';
import { isSitesOwn } from './sites-own.ts';
import { isStray } from './stray.ts';
import type { Suspects, Zone } from './table.ts';
import { mayFollowView } from './view-strings.ts';

const IS_SUSPECT: Record<Suspects, (part: Part) => boolean> = {
  all: () => true,
  'in-data': (part) => isData(part, { built: originOf(part) !== 'parsed' && !parkingOf(part.element)?.template }),
  'after-view': mayFollowView,
  untamed: isStray,
  'not-site-like': (part) => !isSiteLike(part),
  'not-built-script': (part) => !(part.whole && wasSetByScript(part)) || isData(part, { built: true }),
  'not-library': (part) => !isLoad(part) || isData(part, { built: true }),
};

/** Nodes are inspected again when Quill moves them, long after the site's function has returned. */
const vouchedFor = new WeakMap<Element, Set<string>>();

/** By the reader. */
export function isAllowed(part: Part): boolean {
  const { allowed } = frame.orders;
  return allowed.length > 0 && allowed.includes(digestOf(part));
}

export const isExcused = (part: Part): boolean => vouchedFor.get(part.element)?.has(wholeOf(part)) || isAllowed(part);

/** Whether a part can do nothing in the moment that it takes to read a Delta from it. */
const needsTime = (part: Part): boolean =>
  !runsByItself(part) || part.tag === 'link' || (part.threat === 'directive' && !part.whole);

export const levelOf = ({ level }: Zone): Level =>
  level === 'mention' && frame.orders.mode === 'strict' ? 'text' : level;

/** The site's function runs in no scope, since it may write anything. */
function isAllowedBySite({ threat, tag, name, value }: Part, { surface }: Zone): boolean {
  return runIn(undefined, () => askHost({ surface, threat, tag, name, value })) === true;
}

/** Whether a part that the rules have found must go. Its threat may be renamed, for the log. */
export function mustGo(part: Part, zone: Zone): boolean {
  if (isExcused(part) || !IS_SUSPECT[zone.suspects](part)) return false;
  if (isSitesOwn(part, zone) || isAllowedBySite(part, zone)) {
    vouchedFor.set(part.element, (vouchedFor.get(part.element) ?? new Set<string>()).add(wholeOf(part)));
    part.vouched = true;
    return false;
  }
  if ((zone.fate === 'read-once' || zone.fate === 'read-again') && needsTime(part)) part.threat = 'harmless';
  return true;
}

/** No part even at the mention level, the tightest, so no zone would remove anything. */
export const holdsNothing = (root: Node): boolean =>
  frame.orders.mode !== 'strict' && partsIn(root, 'mention', 'node').length === 0;
