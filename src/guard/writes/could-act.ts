/** The first question of `decide`, which nearly every write answers with "no". It errs only towards "yes". */
import { loadsSomething } from '../filter/flatten.ts';
import { attributeThreat, isSandboxed, isScriptType, mayBeThreatWith } from '../filter/rules.ts';
import { endsInScript, mayAct } from '../filter/scan.ts';
import { isKnownDead } from '../filter/scripts.ts';
import { urlThreat } from '../filter/urls.ts';
import { frame } from '../frame/state.ts';
import {
  attributeOf,
  contains,
  documentOf,
  firstElementChild,
  isConnected,
  isElement,
  isInert,
  memberOf,
  tagOf,
} from '../page/natives.ts';
import { isReactBinding } from '../zones/bindings.ts';
import { claimAround, isMentionBlotZone, wasBuiltPlain, wasJustInspected } from '../zones/claims.ts';
import { parkingOf } from '../zones/parking.ts';
import { holdsNothing } from '../zones/policy.ts';
import { isQuillPage } from '../zones/quill-page.ts';
import { currentScope } from '../zones/scope.ts';
import { zoneOf } from '../zones/territory.ts';
import type { AttributeWrite, CodeWrite, MarkupWrite, NodeWrite, PageWrite, Write } from './write.ts';

export const MAX_MARKUP = 64 * 1024 * 1024;

export function couldAct(write: Write): boolean {
  switch (write.kind) {
    case 'markup':
      return markupCouldAct(write);
    case 'inert':
      return mayAct(write.markup);
    case 'page':
      return pageCouldAct(write);
    case 'node':
      return nodeCouldAct(write);
    case 'served':
      // What an editor draws while the page loads has been through the other sinks.
      return !claimAround(write.node) && !holdsNothing(write.node);
    case 'attribute':
      return attributeCouldAct(write);
    case 'code':
      return codeCouldAct(write);
  }
}

const isStrict = (): boolean => frame.orders.mode === 'strict';

function markupCouldAct({ parent, markup }: MarkupWrite): boolean {
  // Too large to scan. A zone refuses it.
  if (markup.length > MAX_MARKUP) return frame.orders.wholeSite || zoneOf(parent) !== undefined || isBound(parent);
  // In Strict mode, a mention takes no tag at all.
  return mayAct(markup) || (isStrict() && markup.includes('<') && zoneOf(parent)?.level === 'mention');
}

const isBound = (parent: Node): boolean => isElement(parent) && isReactBinding(parent) && isQuillPage();

/** What came earlier has been judged, but for an end that this chunk may complete. */
export function unjudgedEndOf({ markup, chunk }: PageWrite): string {
  const earlier = markup.slice(0, markup.length - chunk.length);
  // An earlier chunk may have opened the tag: `<img`, and then ` onerror=…>`.
  const openTag = earlier && `< ${earlier.slice(-200)}`;
  return (endsInScript(earlier) ? '<script>' : openTag) + chunk;
}

function pageCouldAct(write: PageWrite): boolean {
  const holder = memberOf(write.parent, 'defaultView')?.frameElement;
  return !(holder && isSandboxed(holder)) && mayAct(unjudgedEndOf(write));
}

/** Whether a node is harmless wherever it goes. Pages insert thousands, so the sinks ask this before they describe a call. */
export function isPlainNode(node: Node): boolean {
  if (parkingOf(node)) return false;
  if (!frame.reached.quillPage) return true;
  // An `<li>` that the site built, with no child, needs no zone. An attribute that could act would have parked it.
  return wasBuiltPlain(node) && !currentScope() && !isStrict() && firstElementChild(node as Element) === null;
}

function nodeCouldAct({ parent, node }: NodeWrite): boolean {
  if (isPlainNode(node)) return false;
  // A node that holds its new parent is about to be refused, and may be the whole page.
  if (parkingOf(node)) return !contains(node, parent);
  const scope = currentScope();
  if (!scope) return true;
  // Quill moves live nodes about all the time. And SafeMentionBlot inspects a mention once, when it is whole.
  const isSeenTo = isConnected(node) || wasJustInspected(node) || (isMentionBlotZone(scope) && !isConnected(parent));
  return !isSeenTo || documentOf(node) !== documentOf(parent);
}

/** The same for an attribute, such as `title` or `class="row"`. In Strict mode, any might load something. */
export const isPlainAttribute = (name: string, value: string): boolean => !mayBeThreatWith(name, value) && !isStrict();

function attributeCouldAct({ element, name, value }: AttributeWrite): boolean {
  if (isPlainAttribute(name, value)) return false;
  if (isStrict() && frame.reached.editor && loadsSomething(tagOf(element), name)) return true;
  // A style is judged once the browser has read it, by where the element lands.
  return name !== 'style' && attributeThreat(element, tagOf(element), name, value, 'mention') !== undefined;
}

function codeCouldAct({ what, value, script }: CodeWrite): boolean {
  if (!script) return what === 'timer' ? value !== '' : urlThreat(value, 'a') === 'script-url';
  // A script runs the first text or address that it gets, once it is in the page.
  return value !== '' && !isInert(script) && !isKnownDead(script) && isScriptType(attributeOf(script, 'type'));
}
