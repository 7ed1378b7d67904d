/** Carries out what is left to do once the browser has parsed a piece of the server's HTML. */
import { keptNames } from '../filter/originals.ts';
import { FRAMES } from '../filter/triggers.ts';
import {
  insertBefore,
  isElement,
  localName,
  nextSibling,
  parentNode,
  remove,
  withDescendants,
} from '../page/natives.ts';
import { noticeZone } from '../zones/quill-page.ts';
import { inspect } from './clean.ts';
import { decide } from './decide.ts';
import { afterPlacing } from './placing.ts';
import type { ServedWrite } from './write.ts';

const restarted = new WeakSet<Node>();

/** A frame has begun to load the page or the script URL that it came with. Taking it out of the page ends that. */
function restartFrames(root: Node): void {
  for (const node of withDescendants(root)) {
    if (!isElement(node) || !FRAMES.has(localName(node)) || restarted.has(node) || keptNames(node).length === 0)
      continue;
    const [parent, next] = [parentNode(node) as Node, nextSibling(node)];
    restarted.add(node);
    remove(node);
    insertBefore(parent, node, next);
  }
}

export function afterServing(write: ServedWrite): void {
  const decision = decide(write);
  if (decision.action !== 'filter') return;
  noticeZone(decision.zone);
  inspect(write.node, decision.zone, { extent: 'node', timing: 'served' });
  restartFrames(write.node);
  afterPlacing();
}
