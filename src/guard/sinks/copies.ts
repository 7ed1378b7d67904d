/** The methods that copy nodes, or take them into another document. */
import { apply, DOCUMENT_NODE, isNode, nodeTypeOf } from '../page/natives.ts';
import type { Wrap } from '../page/wrap.ts';
import { afterCloning, afterCutting, bringOut, parkUnseen } from '../writes/copies.ts';
import { prototypesOf } from './hook.ts';
import type { Hook } from './hook.ts';

const cloning: Wrap = (native, self, args) => {
  const clone = apply(native, self, args) as Node;
  afterCloning(self as Node, clone, Boolean(args[0]));
  return clone;
};

const intoDocument: Wrap = (native, self, args) =>
  nodeTypeOf(self) === DOCUMENT_NODE && isNode(args[0])
    ? bringOut({ native, self, args }, self as Document, args[0])
    : apply(native, self, args);

const outOfRange: Wrap = (native, self, args) => {
  const nodes = apply(native, self, args) as DocumentFragment;
  afterCutting(self as Range, nodes);
  return nodes;
};

const transforming: Wrap = (native, self, args) => {
  const nodes = apply(native, self, args);
  if (isNode(nodes)) parkUnseen(nodes);
  return nodes;
};

export const TRANSFORMS: Hook[] = [
  { on: prototypesOf('XSLTProcessor'), methods: ['transformToFragment'], wrap: transforming },
];

export const COPIES: Hook[] = [
  { on: prototypesOf('Node'), methods: ['cloneNode'], wrap: cloning },
  { on: prototypesOf('Document'), methods: ['importNode', 'adoptNode'], wrap: intoDocument },
  { on: prototypesOf('Range'), methods: ['cloneContents', 'extractContents'], wrap: outOfRange },
];
