/** What is removed, and why. The rules go by name alone, so they hold in whichever namespace a parser puts a tag. */
import type { Threat } from '../../model/finding.ts';
import { getAttribute } from '../natives.ts';
import { handlerThreat, isHandler, isSiteLiteral } from './handlers.ts';
import { isUrlAttribute, urlThreat } from './urls.ts';
import type { Policy } from './verdict.ts';

const DATA_BLOCK = /^(?:application\/(?:ld\+)?json$|math\/tex\b)/;
/** Word's pointers to its side files. No browser knows them. */
const OFFICE_LINK = /^(?:file-list|edit-time-data|themedata|colorschememapping|ole-object-data)$/i;
const ANIMATED_URL = /^\s*(?:on|(?:\w+:)?href|src)/i;
/** Their `name` becomes a member of `document`; so does the `id` of a named `img`. */
const NAMES_ITSELF_ON_DOCUMENT = /^(?:img|image|form|iframe)$/;

const read = (element: Element, name: string): string => getAttribute(element, name) ?? '';

/** `tag` and attribute names are in lower case throughout. */
export function elementThreat(element: Element, tag: string, { level }: Policy): Threat | undefined {
  switch (tag) {
    case 'script':
      return DATA_BLOCK.test(read(element, 'type')) ? undefined : 'script';
    case 'object':
    case 'embed':
      return 'plugin';
    case 'base':
      return 'takeover';
    case 'link':
      return OFFICE_LINK.test(read(element, 'rel')) ? undefined : 'takeover';
    case 'meta':
      return /^(?:content-(?:style-)?type)?$/i.test(read(element, 'http-equiv')) ? undefined : 'takeover';
    case 'animate':
    case 'set':
      return ANIMATED_URL.test(read(element, 'attributeName')) ? 'script-url' : undefined;
  }
  if (level === 'document') return undefined;
  switch (tag) {
    case 'iframe':
    case 'frame':
    case 'fencedframe':
      return 'frame';
    case 'form':
      return 'form';
    case 'style':
      return 'style';
    case 'dialog':
      return 'overlay';
  }
  return undefined;
}

/** Lets callers skip reading the values of most attributes. */
export function mayBeThreat(name: string): boolean {
  switch (name) {
    case 'srcdoc':
    case 'patchsrc':
    case 'name':
    case 'id':
    case 'form':
    case 'popover':
    case 'style':
      return true;
    default:
      return name.startsWith('on') || isUrlAttribute(name);
  }
}

/** `parsed` is false for an attribute that script set, or that has been through the filter before. */
export function attributeThreat(
  element: Element,
  tag: string,
  name: string,
  value: string,
  policy: Policy,
  parsed: boolean,
): Threat | undefined {
  switch (name) {
    case 'srcdoc':
      return 'document';
    case 'patchsrc':
      return 'takeover';
    case 'name':
    case 'id':
      return shadowsDocument(element, tag, name, value) ? 'takeover' : undefined;
    case 'form':
      return policy.level === 'document' ? undefined : 'form';
    case 'popover':
      return policy.level === 'document' ? undefined : 'overlay';
    case 'style':
      return policy.level !== 'document' && isOverlay(element, value, policy, parsed) ? 'overlay' : undefined;
  }
  if (isUrlAttribute(name)) {
    const threat = urlThreat(value, tag);
    const isAttachment = threat === 'document' && tag === 'a' && getAttribute(element, 'download') !== null;
    return isAttachment ? undefined : threat;
  }
  return isHandler(element, name, value) ? handlerThreat(name, value, policy, parsed) : undefined;
}

function shadowsDocument(element: Element, tag: string, name: string, value: string): boolean {
  if (!NAMES_ITSELF_ON_DOCUMENT.test(tag) || (name === 'id' && !getAttribute(element, 'name'))) return false;
  return value in Document.prototype || value === 'location';
}

function isOverlay(element: Element, style: string, policy: Policy, parsed: boolean): boolean {
  if (!/position|\\/i.test(style)) return false;
  // The browser's own reading sees through escapes and comments. A function, such as var(), could give anything.
  const position = (element as Partial<HTMLElement>).style?.position ?? '';
  if (!/absolute|fixed|\(/.test(position)) return false;
  // A status dot on an avatar: copying the site's own style gains no more than borrowing one of its classes.
  if (position !== 'absolute') return true;
  if (parsed) return !isSiteLiteral('style', style, policy);
  return !isRenderedByFramework(element) && !policy.siteSource().includes(position);
}

/** React, Vue and their kin keep their bookkeeping on the elements that they make. */
export function isRenderedByFramework(element: Element): boolean {
  return Object.getOwnPropertyNames(element).some((key) => /^__(?:react|v|svelte|ng)/.test(key));
}
