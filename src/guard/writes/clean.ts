/** Takes nodes through the filter under a zone's policy, and reports what went. Every write that is filtered ends here. */
import { MAX_EXCERPT } from '../../model/finding.ts';
import { watchLooks } from '../box/overlays.ts';
import { holdStyle } from '../box/style-sheets.ts';
import { filterChildren, filterNode, filterParsed } from '../filter/index.ts';
import { anyOriginals, takeAttribute } from '../filter/originals.ts';
import { isCode, isLoad, markupOf } from '../filter/part.ts';
import type { Part } from '../filter/part.ts';
import { willRun } from '../filter/scripts.ts';
import type { Sweep } from '../filter/sweep.ts';
import { bindsInnerView } from '../filter/tame/directives.ts';
import { isTame } from '../filter/tame/index.ts';
import type { Extent } from '../filter/tree.ts';
import { needsPress, runsAtOnce, runsByItself } from '../filter/triggers.ts';
import { untouched } from '../filter/verdict.ts';
import type { Verdict } from '../filter/verdict.ts';
import { report, reportWhole, wasReported } from '../frame/report.ts';
import { frame, isOff, noteCaveat, reach } from '../frame/state.ts';
import {
  above,
  attributeOf,
  attributesOf,
  isConnected,
  isElement,
  isInert,
  isLoading,
  memberOf,
  queryAll,
  setAttribute,
  textOf,
  withDescendants,
} from '../page/natives.ts';
import { attempt } from '../page/values.ts';
import { RESTYLES } from '../patterns/code.ts';
import { rememberHtml } from '../zones/memory.ts';
import { wasSetByScript } from '../zones/origin.ts';
import { parkingOf } from '../zones/parking.ts';
import { holdsNothing, isExcused, levelOf, mustGo } from '../zones/policy.ts';
import { isData } from '../zones/provenance.ts';
import { noticeQuillPage, noticeZone } from '../zones/quill-page.ts';
import { isStrayRuleOn } from '../zones/stray.ts';
import { holdsOnlyData, ZONES } from '../zones/table.ts';
import type { Zone } from '../zones/table.ts';
import { around, framedViewsIn, viewsIn } from '../zones/views.ts';
import { logUnlessAllowed } from './allowances.ts';
import { safeSrcdoc } from './clean-page.ts';
import { noteDeadScript, noteStoppedScript } from './placing.ts';

export interface Occasion {
  extent: Extent;
  timing:
    /** The nodes are about to be connected. */
    | 'entering'
    /** They are in the page, but only since the running script began. */
    | 'just-written'
    /** The browser has just parsed them from the server's HTML. */
    | 'served'
    /** They are off the page, or have been in it for who knows how long. */
    | 'any-time';
  /** Where they are going, if they are not there yet. */
  parent?: Node;
  /** What the nodes were just parsed from, inertly. */
  markup?: string;
}

interface Outcome {
  /** These very nodes must go into the page, and not a second parse of their markup. */
  changed: boolean;
  /** Something went. */
  lost: boolean;
}

let depth = 0;

/** While the filter is at work, it must see the DOM as it is. */
export const isFiltering = (): boolean => depth > 0;

function mayHaveRun(part: Part, { markup, timing }: Occasion): boolean {
  const { element, tag, threat } = part;
  if (markup !== undefined || timing === 'served' || tag === 'script' || isInert(element)) return false;
  if (!isCode(part) && threat !== 'directive') return false;
  // Off the page, an image fires once the script that wrote it has ended.
  if (!isConnected(element))
    return parkingOf(element)?.write?.ended === true && runsByItself(part) && !runsAtOnce(part);
  if (timing === 'just-written') return runsAtOnce(part);
  return !needsPress(part) || navigator.userActivation.hasBeenActive;
}

/** A script that runs outside every zone is the site's own, or data that no rule could tell from it. */
function noteUnguarded(parts: Part[]): void {
  const runs = (part: Part): boolean =>
    part.threat === 'script' && willRun(part.element, true) && !wasSetByScript(part) && !isTame(part);
  // `window.jQuery || document.write('<script src=…>')`
  const isLoader = (part: Part): boolean =>
    isLoad(part) && memberOf(document, 'currentScript') !== null && isLoading(document);
  if (!frame.caveats.unguarded && parts.some((part) => runs(part) && !isExcused(part) && !isLoader(part)))
    noteCaveat('unguarded');
}

/** A `style` element, or a script that cannot run, stays. The first is held in its box, and the second kept dead. */
function onIdle(part: Part, zone: Zone): void {
  if (part.tag === 'style') return holdStyle(part, zone.surface, isData(part));
  noteDeadScript(part.element);
  rememberHtml(markupOf(part));
}

function filter(root: Node, zone: Zone, occasion: Occasion): Verdict {
  // Only a view with a theme's class alone can be a mere wrapper around the real one.
  const holder = occasion.extent === 'node' ? above(root) : root;
  const mayWrapView =
    zone === ZONES.view && ![holder, occasion.parent ?? null].some((node) => around(node, '.ql-editor'));
  const sweep: Sweep = {
    level: levelOf(zone),
    verdict: untouched(),
    entersPage: occasion.timing === 'entering',
    served: occasion.timing === 'served',
    parsed: occasion.markup !== undefined,
    goes(part) {
      part.justParsed = occasion.markup !== undefined;
      const going = !(mayWrapView && bindsInnerView(part)) && mustGo(part, zone);
      if (going && mayHaveRun(part, occasion)) part.threat = 'too-late';
      return going;
    },
    onIdle: (part) => onIdle(part, zone),
  };
  // DOMPurify is not let loose on the site's own markup.
  if (sweep.parsed && holdsOnlyData(zone)) filterParsed(root, sweep);
  else if (occasion.extent === 'node') filterNode(root, sweep);
  else filterChildren(root, sweep);
  return sweep.verdict;
}

function log({ removed, disguised, sample }: Verdict, zone: Zone, markup = ''): void {
  if (zone.fate === 'read-again') return;
  const excerpt = markup && markup.length <= MAX_EXCERPT ? markup : sample || markup;
  // A wrapper may parse a value in a scratch element, and then hand the same value to its editor.
  const news = zone.fate === 'dropped' ? removed.filter((part) => !wasReported(part)) : removed;
  if (news.length > 0) logUnlessAllowed(news, (parts) => report(zone.surface, parts, excerpt, zone.fate === 'saved'));
  else if (disguised) reportWhole(zone.surface, 'disguise', excerpt);
}

/** A self-contained handler stays, but may give its element a class that covers the page. */
function withRestylingHandler(root: Node): Element[] {
  const restyles = ([name, code]: [string, string]): boolean => name.startsWith('on') && RESTYLES.test(code);
  return withDescendants(root).filter((node): node is Element => isElement(node) && attributesOf(node).some(restyles));
}

function cleanUnder(zone: Zone, root: Node, occasion: Occasion): Outcome {
  // A mention carries its name here, and sites draw hover cards from that.
  if (zone === ZONES.editorRoot) {
    for (const mention of queryAll(root, '[data-value*="<"]')) rememberHtml(attributeOf(mention, 'data-value'));
  }
  const verdict = filter(root, zone, occasion);
  const restyling = holdsOnlyData(zone) ? withRestylingHandler(root) : [];
  restyling.forEach(watchLooks);
  const { removed, spared, disguised, changed, stoppedScript } = verdict;
  if (stoppedScript) noteStoppedScript(stoppedScript);
  const isParsedHere = occasion.markup !== undefined || parkingOf(root);
  if (zone === ZONES.stray && occasion.timing === 'entering' && isParsedHere) noteUnguarded(spared);
  if (holdsOnlyData(zone)) for (const part of removed.slice(0, 50)) rememberHtml(markupOf(part));
  log(verdict, zone, occasion.markup);
  // A second parse would make other nodes than those that are on record, or watched.
  const isOnRecord = restyling.length > 0 || spared.some(({ vouched }) => vouched);
  return { changed: changed || isOnRecord, lost: removed.length > 0 || disguised };
}

/** A frame's `srcdoc` may hold a view, as a preview does. That is a page inside a page, so this comes round again. */
function cleanFramedViews(root: Node): Outcome {
  let lost = false;
  for (const holder of framedViewsIn(root)) {
    const page = safeSrcdoc(holder, attributeOf(holder, 'srcdoc'));
    if (page === undefined) continue;
    takeAttribute(holder, 'srcdoc');
    // Trusted Types may refuse a string.
    attempt(() => setAttribute(holder, 'srcdoc', page));
    lost = true;
  }
  return { changed: lost, lost };
}

/** Throws if the filter fails. */
export function clean(root: Node, zone: Zone, occasion: Occasion): Outcome {
  depth++;
  try {
    const outcomes: Outcome[] = [];
    // Where less than all goes, a view among the nodes still has its own rules.
    if (!holdsOnlyData(zone)) {
      for (const view of viewsIn(root, occasion.extent)) {
        noticeZone(ZONES.view);
        outcomes.push(cleanUnder(ZONES.view, view, { ...occasion, extent: 'children' }));
      }
      outcomes.push(cleanFramedViews(root));
      // Nodes from a string that held a view are parked with what is known of that string.
      if (parkingOf(root) && zone.suspects !== 'after-view') outcomes.push(cleanUnder(ZONES.afterView, root, occasion));
    }
    outcomes.push(cleanUnder(zone, root, occasion));
    if (zone === ZONES.elsewhere && isStrayRuleOn() && noticeQuillPage())
      outcomes.push(cleanUnder(ZONES.stray, root, occasion));
    return { changed: outcomes.some(({ changed }) => changed), lost: outcomes.some(({ lost }) => lost) };
  } finally {
    depth--;
    if (anyOriginals()) reach('nodeChanged');
  }
}

/** Cleans nodes that the page holds: attributes can be set without any parser. */
export function inspect(root: Node, zone: Zone, occasion: Occasion): void {
  if (isOff() || (!parkingOf(root) && holdsNothing(root))) return;
  try {
    clean(root, zone, occasion);
  } catch {
    const text = textOf(root) ?? '';
    // The site's own markup is not ours to flatten.
    if (zone.suspects === 'all' || zone === ZONES.wholeSite) root.textContent = text;
    reportWhole(zone.surface, 'filter-error', text);
  }
}
