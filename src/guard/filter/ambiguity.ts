import { closest, isElement, parentNode, TEXT_NODE, textOf } from '../page/natives.ts';
import { RAW_TEXT, TAG_LIKE } from '../patterns/markup.ts';
import { eachDescendant, isHtml } from './tree.ts';

export const RAW_TEXT_TAGS = new Set(RAW_TEXT.split(','));

/**
 * Whether a tree might read differently once it is serialised and parsed again (mutation XSS).
 *
 * A second parse may move an element into another namespace, but the rules go by name and don't mind. New tags can
 * only appear where text turns into markup or back, and that takes a raw-text element: one that holds nodes, or one
 * that holds tag-like text and might stop being raw text, as HTML within foreign content or within `select` may.
 */
export function isAmbiguous(root: Node): boolean {
  let holdsNodes = false;
  let holdsTags = false;
  let unstable = isElement(root) && !isHtml(root);
  eachDescendant(root, (element, tag) => {
    const parent = parentNode(element) as Node;
    if (isHtml(element) && isElement(parent) && !isHtml(parent)) unstable = true;
    if (!RAW_TEXT_TAGS.has(tag)) return;
    if ([...element.childNodes].some((child) => child.nodeType !== TEXT_NODE)) holdsNodes = true;
    if (!TAG_LIKE.test(textOf(element))) return;
    holdsTags = true;
    if (closest(element, 'select')) unstable = true;
  });
  return holdsNodes || (holdsTags && unstable);
}
