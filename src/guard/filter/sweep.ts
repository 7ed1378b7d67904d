/** Applies the rules to nodes, in place. */
import {
  attributeOf,
  COMMENT_NODE,
  firstChild,
  getAttributeNames,
  isElement,
  nodeTypeOf,
  outerHTML,
  removeAttribute,
  setAttribute,
  tagOf,
} from '../page/natives.ts';
import { lower } from '../page/values.ts';
import { JQUERY_MARK } from '../patterns/attributes.ts';
import { deadenLink } from './dead-links.ts';
import { hidesItsEnd, readAsText } from './noscript.ts';
import { keepAttribute, keepThrough, removeElement, takeAttribute, unwrap } from './originals.ts';
import { elementPart } from './part.ts';
import type { Part } from './part.ts';
import { eachAttributePart, elementThreat } from './rules.ts';
import { keepDead, willRun } from './scripts.ts';
import { eachDescendant, isHtml } from './tree.ts';
import { BLANK_URL, takesBlankUrl } from './urls.ts';
import { isTight } from './verdict.ts';
import type { Level, Verdict } from './verdict.ts';

/** Their content is code or fallback. What other elements hold may be the name, which stays readable. */
const GOES_WITH_CONTENT = new Set(['script', 'style', 'iframe', 'turbo-stream']);

export interface Sweep {
  level: Level;
  /** Whether a part that the rules have found must go. It may change what the part's threat is called. */
  goes(part: Part): boolean;
  verdict: Verdict;
  /** The nodes come straight from the filter's parser, and no page code has seen them. */
  parsed: boolean;
  /** They are about to be connected. */
  entersPage: boolean;
  /** Hears of each part of the data that stays, since it can do nothing where it is. */
  onIdle(part: Part): void;
}

function judge(part: Part, { goes, verdict }: Sweep): boolean {
  const going = goes(part);
  (going ? verdict.removed : verdict.spared).push(part);
  if (going) {
    verdict.changed = true;
    verdict.sample ||= outerHTML(part.element);
  }
  return going;
}

function elementGoes(element: Element, tag: string, sweep: Sweep): boolean {
  const { level, verdict, parsed, entersPage } = sweep;
  const threat = elementThreat(element, tag, level);
  if (!threat) return false;
  const part = elementPart(element, tag, threat);
  const isIdleScript = tag === 'script' && !willRun(element, entersPage);
  if (isTight(level) || (tag !== 'style' && !isIdleScript)) return judge(part, sweep);
  if (sweep.goes(part)) {
    verdict.changed ||= tag === 'script';
    if (tag === 'script') keepDead(element, parsed);
    sweep.onIdle(part);
  } else verdict.spared.push(part);
  return false;
}

export function sweepDescendants(root: Node, sweep: Sweep): void {
  eachDescendant(root, (element, tag) => {
    const going = elementGoes(element, tag, sweep);
    sweepAttributes(element, tag, sweep);
    // jQuery would put the type back on a script of its own list, wherever that is by then.
    if (going && tag === 'script' && !sweep.parsed && !isTight(sweep.level)) blockScript(element);
    else if (going && GOES_WITH_CONTENT.has(tag)) removeElement(element);
    else if (going) unwrap(element);
    else if (tag === 'noscript') sweepNoscript(element, sweep);
  });
}

/** The page holds on to the node that it is inserting, so that one is never removed, only emptied. */
export function sweepRoot(root: Node, sweep: Sweep): void {
  if (!isElement(root)) return;
  const tag = tagOf(root);
  const active = (): string[] =>
    getAttributeNames(root).filter((name) => name !== 'class' && !name.startsWith('data-'));
  const hasCode = GOES_WITH_CONTENT.has(tag) && firstChild(root);
  const mayAct = tag === 'script' || hasCode || (elementThreat(root, tag, sweep.level) && active().length > 0);
  const going = mayAct && elementGoes(root, tag, sweep);
  sweepAttributes(root, tag, sweep);
  if (!going) return;
  if (tag === 'script') return blockScript(root);
  for (const name of active()) takeAttribute(root, name);
  if (hasCode) keepThrough(root, () => (root.textContent = ''));
}

/** Whatever text or address it is given later, it runs none. */
function blockScript(script: Element): void {
  const type = attributeOf(script, 'type');
  const original = keepAttribute(script, 'type');
  if (type.startsWith('false/')) removeAttribute(original, 'type');
  else if (type.startsWith('true/')) setAttribute(original, 'type', type.replace(JQUERY_MARK, ''));
  setAttribute(script, 'type', `${JQUERY_MARK.test(type) ? 'true/' : ''}application/json`);
}

function sweepAttributes(element: Element, tag: string, sweep: Sweep): void {
  eachAttributePart(element, tag, sweep.level, (part, written) => judge(part, sweep) && disarm(element, written));
}

function disarm(element: Element, name: string): void {
  keepAttribute(element, name);
  if (name === 'style') return void (element as HTMLElement).style.removeProperty('position');
  if (!takesBlankUrl(tagOf(element), lower(name))) return removeAttribute(element, name);
  setAttribute(element, name, BLANK_URL);
  deadenLink(element);
}

function sweepNoscript(element: Element, sweep: Sweep): void {
  sweep.verdict.changed = true;
  if (hidesItsEnd(element) && judge(elementPart(element, 'noscript', 'disguise'), sweep)) {
    keepThrough(element, () => {
      for (const child of [...element.childNodes]) if (nodeTypeOf(child) === COMMENT_NODE) child.remove();
    });
    unwrap(element);
  } else if (sweep.parsed && isHtml(element)) {
    readAsText(element);
    if (isTight(sweep.level)) removeElement(element);
  }
}
