/** What goes in a zone: each part that the rules find, unless it is the site's own or the reader has allowed it. */
import type { Threat } from '../../model/finding.ts';
import { isLoad, wholeOf } from '../filter/part.ts';
import type { Part } from '../filter/part.ts';
import { positionOf } from '../filter/rules.ts';
import { runsByItself } from '../filter/triggers.ts';
import type { Level } from '../filter/verdict.ts';
import { digestOf } from '../frame/digest.ts';
import { frame } from '../frame/state.ts';
import { isInert } from '../page/natives.ts';
import { someValue } from './data.ts';
import { parkingOf } from './parking.ts';
import { isData, isSiteLike } from './provenance.ts';
import { matchesTemplate } from './site-templates.ts';
import { isStray, wasSetByScript } from './stray.ts';
import type { Suspects, Zone } from './table.ts';
import { mayFollowView } from './view-strings.ts';

/** Otherwise script built it. */
const isParsed = ({ element }: Part): boolean => isInert(element) || parkingOf(element) !== undefined;

const IS_SUSPECT: Record<Suspects, (part: Part) => boolean> = {
  all: () => true,
  'in-data': (part) => isData(part, { built: !isParsed(part) || wasSetByScript(part) }),
  'after-view': mayFollowView,
  untamed: isStray,
  'not-site-like': (part) => !isSiteLike(part),
  'not-library': (part) => !isLoad(part) || isData(part, { built: true }),
};

/** Nodes are inspected again when Quill moves them, long after the site's function has returned. */
const vouchedFor = new WeakMap<Element, Set<string>>();

function isAllowed(part: Part): boolean {
  const { allowed } = frame.orders;
  return allowed.length > 0 && allowed.includes(digestOf(part));
}

export const isExcused = (part: Part): boolean => vouchedFor.get(part.element)?.has(wholeOf(part)) || isAllowed(part);

function isSitesOwn(part: Part, zone: Zone): boolean {
  if (part.threat === 'overlay' && part.name === 'style' && !isParsed(part)) {
    // A status dot or a menu that the site's script has placed. Nothing in a mention needs to be fixed.
    const isFixedMention = zone.level === 'mention' && positionOf(part.element) !== 'absolute';
    return !isFixedMention && !someValue((value) => /position\s*:|^fixed$/i.test(value));
  }
  // A copy of the site's library or of its styling gains nothing; a copy of its handler would.
  const mayBeCopied = isLoad(part) || part.threat === 'overlay';
  return matchesTemplate(part, zone) && (mayBeCopied || !isData(part, { certain: true }));
}

/** A mention has no use for a frame, a form or a style sheet, whoever wrote it. */
const OF_USE_IN_A_MENTION = new Set<Threat>(['handler', 'script-url', 'directive', 'overlay']);

/** Whether a part can do nothing in the moment that it takes to read a Delta from it. */
const needsTime = (part: Part): boolean =>
  !runsByItself(part) || part.tag === 'link' || (part.threat === 'directive' && !part.whole);

export const levelOf = ({ level }: Zone): Level =>
  level === 'mention' && frame.orders.mode === 'strict' ? 'text' : level;

/** Whether a part that the rules have found must go. Its threat may be renamed, for the log. */
export function mustGo(part: Part, zone: Zone): boolean {
  if (isExcused(part) || !IS_SUSPECT[zone.suspects](part)) return false;
  if ((zone.level !== 'mention' || OF_USE_IN_A_MENTION.has(part.threat)) && isSitesOwn(part, zone)) {
    vouchedFor.set(part.element, (vouchedFor.get(part.element) ?? new Set<string>()).add(wholeOf(part)));
    return false;
  }
  if ((zone.fate === 'read-once' || zone.fate === 'read-again') && needsTime(part)) part.threat = 'harmless';
  return true;
}
