import DOMPurify from 'dompurify';
import { closest } from '../natives.ts';
import { RAW_TEXT } from './ambiguity.ts';
import { isUrlAttribute } from './urls.ts';

DOMPurify.setConfig({
  IN_PLACE: true,
  TRUSTED_TYPES_POLICY: null,
  // Its lists would also drop custom elements, frames and app links, which the rules have found harmless.
  ADD_TAGS: () => true,
  ADD_ATTR: () => true,
  ALLOW_UNKNOWN_PROTOCOLS: true,
  FORBID_TAGS: ['script', 'object', 'embed', 'base', 'noscript'],
  HTML_INTEGRATION_POINTS: { 'annotation-xml': true, foreignobject: true },
});
DOMPurify.addHook('uponSanitizeAttribute', (element, attribute) => {
  if (isUrlAttribute(attribute.attrName) || closest(element, RAW_TEXT)) return;
  // Outside raw text a value cannot break out, so `data-value` keeps its spaces and its `-->`.
  attribute.attrValue = '';
  attribute.forceKeepAttr = true;
});

/** DOMPurify has the last word on all markup that was not shown to be harmless. Returns whether it removed more. */
export function purify(tree: ParentNode): boolean {
  const inert = tree.ownerDocument as Document;
  // It refuses some roots, and takes no parsing context: a neutral one stands in.
  const context = tree as Partial<Element>;
  const foreign = context.namespaceURI?.match(/(svg|math)(?:ml)?$/i)?.[1]?.toLowerCase();
  const root = inert.createElement('div');
  const holder = foreign ? root.appendChild(inert.createElementNS(context.namespaceURI as string, foreign)) : root;
  // With an element beside it, text that looks like a tag is not held against the root.
  const ballast = holder.appendChild(inert.createElementNS(holder.namespaceURI, foreign ?? 'span'));
  while (tree.firstChild) holder.appendChild(tree.firstChild);

  const before = root.innerHTML;
  DOMPurify.sanitize(root);
  const changed = root.innerHTML !== before;

  ballast.remove();
  while (holder.firstChild) tree.appendChild(holder.firstChild);
  return changed;
}
