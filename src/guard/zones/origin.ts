/** How a part came to be on its element. */
import type { Part } from '../filter/part.ts';
import { documentOf, isConnected, isInert, memberOf } from '../page/natives.ts';
import { parkingOf } from './parking.ts';
import { zoneByPlace } from './territory.ts';

type Origin =
  /** A parser read it from markup. */
  | 'parsed'
  /** Script set it, under a name that the code chose. */
  | 'built'
  /** Neither, as far as the guard has seen: it is a clone from a template of the page, or a style set by property. */
  | 'copied';

const setByScript = new WeakMap<Element, Map<string, string>>();

export function noteSetByScript(element: Element, name: string, value: string): void {
  setByScript.set(element, (setByScript.get(element) ?? new Map<string, string>()).set(name, value));
}

/** A script's text may come in several pieces. */
export const wasSetByScript = ({ element, name, value, whole }: Part): boolean =>
  whole ? setByScript.has(element) : setByScript.get(element)?.get(name) === value;

/** A document that was parsed whole, such as a response's. A template's content is in one with no root. */
export const isInParsedDocument = (node: Node): boolean =>
  isInert(node) && memberOf(documentOf(node), 'documentElement') !== null;

export function originOf(part: Part): Origin {
  if (part.justParsed) return 'parsed';
  if (wasSetByScript(part)) return 'built';
  const { template } = parkingOf(part.element) ?? {};
  if (template && isConnected(template) && !zoneByPlace(template)) return 'copied';
  return parkingOf(part.element) || isInParsedDocument(part.element) ? 'parsed' : 'copied';
}
