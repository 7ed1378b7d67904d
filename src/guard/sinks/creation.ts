import { noteLiveScript } from '../filter/scripts.ts';
import { apply, isInert, localName } from '../page/natives.ts';
import type { Wrap } from '../page/wrap.ts';
import { noteBuilt } from '../zones/claims.ts';
import { prototypesOf } from './hook.ts';
import type { Hook } from './hook.ts';

const creating: Wrap = (native, self, args) => {
  const element = apply(native, self, args) as Element;
  const tag = localName(element);
  if (tag === 'script') noteLiveScript(element);
  if (self === document || !isInert(element)) noteBuilt(element, tag);
  return element;
};

export const CREATION: Hook[] = [
  { on: prototypesOf('Document'), methods: ['createElement', 'createElementNS'], wrap: creating },
];
