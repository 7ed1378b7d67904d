/** The editors of this frame. */
import type { EditorStatus } from '../../model/channel.ts';
import { isConnected } from '../page/natives.ts';
import { weakList } from '../page/weak-list.ts';

const MAX_LISTED = 200;

const statuses = new WeakMap<Element, EditorStatus>();
const containers = weakList<Element>();

export function enrol(container: Element, status: EditorStatus): void {
  if (!isEnrolled(container)) containers.add(container);
  statuses.set(container, status);
}

export const isEnrolled = (container: Element): boolean => statuses.has(container);

export const listEditors = (): EditorStatus[] =>
  containers
    .alive()
    .filter(isConnected)
    .slice(0, MAX_LISTED)
    .map((container) => ({ ...(statuses.get(container) as EditorStatus) }));
