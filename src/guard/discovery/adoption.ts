import { dispatchEvent, queryAll } from '../page/natives.ts';
import { undo } from '../page/wrap.ts';
import type { Undoing } from '../page/wrap.ts';
import { isQuillOf } from './quill.ts';
import type { Quill } from './quill.ts';
import { trapWeakMaps } from './weak-map-trap.ts';

/** In open shadow roots too. */
export const findAll = (selector: string, root: Node = document): Element[] => [
  ...queryAll(root, selector),
  ...queryAll(root, '*').flatMap(({ shadowRoot }) => (shadowRoot ? findAll(selector, shadowRoot) : [])),
];

/** The instances of editors that were there before the guard. One may stay unknown. */
export function findInstances(containers: Element[]): Map<Element, Quill | undefined> {
  const instances = new Map<Element, Quill | undefined>(containers.map((container) => [container, undefined]));
  const offer = (key: unknown, value: unknown): void => {
    const container = key as Element;
    if (instances.has(container) && isQuillOf(container, value)) instances.set(container, value);
  };
  for (const container of containers) offer(container, (container as { __quill?: unknown }).__quill);
  if ([...instances.values()].every(Boolean)) return instances;

  // On this event Quill 2 looks every container of the document up in its private WeakMap.
  const trap: Undoing = [];
  trapWeakMaps('get', offer, trap);
  dispatchEvent(document, new Event('selectionchange'));
  undo(trap);
  return instances;
}
