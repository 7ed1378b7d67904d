import {
  firstElementChild,
  getAttributeNames,
  HTML_NAMESPACE,
  isElement,
  localName,
  moveChildren,
  namespaceURI,
  nextElementSibling,
  parentNode,
  remove,
  removeAttribute,
} from '../natives.ts';

export function isHtml(element: Element): boolean {
  return namespaceURI(element) === HTML_NAMESPACE;
}

/**
 * Visits the elements below `root` in document order, those in templates too, with their names in lower case.
 * `visit` may remove or unwrap its element. There is no recursion, since the depth is the attacker's to choose.
 */
export function eachDescendant(root: Node, visit: (element: Element, tag: string) => void): void {
  const pending: Element[] = [];
  let element = firstElementIn(root, isElement(root) ? localName(root) : '');
  while (element) {
    const tag = localName(element).toLowerCase();
    const child = firstElementIn(element, tag);
    const sibling = nextElementSibling(element);
    const parent = parentNode(element);
    visit(element, tag);
    // An unwrapped element has left its children in its place, where they lead on to the sibling.
    const unwrapped = child !== null && parentNode(child) === parent;
    if (sibling && !unwrapped) pending.push(sibling);
    element = child ?? pending.pop() ?? null;
  }
}

function firstElementIn(node: Node, tag: string): Element | null {
  if (tag === '') return (node as ParentNode).firstElementChild;
  const element = node as Element;
  if (tag === 'template' && isHtml(element)) return (element as HTMLTemplateElement).content.firstElementChild;
  return firstElementChild(element);
}

export function removeAttributes(element: Element, doomed: (name: string) => boolean): void {
  for (const name of getAttributeNames(element)) if (doomed(name)) removeAttribute(element, name);
}

/** Removes an element but not its children. Its attributes go too: a detached `img` still loads and fires. */
export function unwrap(element: Element): void {
  const parent = parentNode(element);
  if (parent) moveChildren(element, parent, element);
  removeAttributes(element, () => true);
  remove(element);
}
