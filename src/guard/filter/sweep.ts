import type { Threat } from '../../model/finding.ts';
import {
  getAttribute,
  getAttributeNames,
  isElement,
  localName,
  outerHTML,
  remove,
  removeAttribute,
  setAttribute,
} from '../natives.ts';
import { attributeThreat, elementThreat, mayBeThreat } from './rules.ts';
import { eachDescendant, removeAttributes, unwrap } from './tree.ts';
import { BLANK_URL, isUrlAttribute } from './urls.ts';
import type { Policy, Verdict } from './verdict.ts';

/** Their content is code or fallback. What other elements hold may be the name, which stays readable. */
const GOES_WITH_CONTENT = /^(?:script|style|iframe)$/;

export interface Sweep {
  policy: Policy;
  /** The nodes come straight from the filter's parser, and no page code has seen them. */
  parsed: boolean;
  verdict: Verdict;
}

function record({ verdict }: Sweep, element: Element, threat: Threat, part: string): void {
  verdict.changed = true;
  verdict.sample ||= outerHTML(element);
  verdict.removals.push({ threat, part });
}

/** Applies the rules, in place, to everything below `root`. */
export function sweepDescendants(root: Node, sweep: Sweep): void {
  eachDescendant(root, (element, tag) => {
    const threat = elementThreat(element, tag, sweep.policy);
    if (threat) record(sweep, element, threat, `<${tag}>`);
    sweepAttributes(element, tag, sweep);
    if (threat && GOES_WITH_CONTENT.test(tag)) remove(element);
    else if (threat) unwrap(element);
    else if (tag === 'noscript') dropNoscript(element, sweep);
  });
}

/** The page holds on to the node that it is inserting, so that one is never removed, only emptied. */
export function sweepRoot(root: Node, sweep: Sweep): void {
  if (!isElement(root)) return;
  const tag = localName(root).toLowerCase();
  sweepAttributes(root, tag, sweep);
  const threat = elementThreat(root, tag, sweep.policy);
  if (!threat) return;
  const isActive = (name: string): boolean => !/^(?:class$|data-)/.test(name);
  const hasCode = GOES_WITH_CONTENT.test(tag) && root.hasChildNodes();
  if (!hasCode && !getAttributeNames(root).some(isActive)) return;
  record(sweep, root, threat, `<${tag}>`);
  removeAttributes(root, isActive);
  if (hasCode) root.textContent = '';
  // An empty script would run whatever text it is given later.
  if (tag === 'script') setAttribute(root, 'type', 'application/json');
}

function sweepAttributes(element: Element, tag: string, sweep: Sweep): void {
  const names = getAttributeNames(element);
  // Last to first: a removal then shifts no other attribute.
  for (let index = names.length; index--;) {
    const written = names[index] as string;
    const name = written.toLowerCase();
    if (!mayBeThreat(name)) continue;
    const value = getAttribute(element, written) ?? '';
    const threat = attributeThreat(element, tag, name, value, sweep.policy, sweep.parsed);
    if (!threat) continue;
    record(sweep, element, threat, `${written}="${value}"`);
    if (isUrlAttribute(name) && tag !== 'script') setAttribute(element, written, BLANK_URL);
    else if (name === 'style') (element as HTMLElement).style.removeProperty('position');
    else removeAttribute(element, written);
  }
}

/** A live parser reads `noscript` as text up to the first `</noscript`, which an inert one may take for a comment. */
function dropNoscript(element: Element, sweep: Sweep): void {
  sweep.verdict.changed = true;
  if (!/(?:<|&lt;)\/noscript/i.test(element.innerHTML)) return sweep.parsed ? remove(element) : undefined;
  record(sweep, element, 'disguise', '<noscript>');
  for (const child of [...element.childNodes]) if (child.nodeType === Node.COMMENT_NODE) child.remove();
  unwrap(element);
}
