/** The editors of this frame, held weakly: a page may make and drop them by the thousand. */
import type { EditorStatus } from '../../model/channel.ts';

const MAX_LISTED = 200;

const statuses = new WeakMap<Element, EditorStatus>();
const containers = new Set<WeakRef<Element>>();
let collected: FinalizationRegistry<WeakRef<Element>> | undefined;

export function enrol(container: Element, status: EditorStatus): void {
  if (!statuses.has(container)) {
    const reference = new WeakRef(container);
    containers.add(reference);
    (collected ??= new FinalizationRegistry((gone) => containers.delete(gone))).register(container, reference);
  }
  statuses.set(container, status);
}

export function isEnrolled(container: Element): boolean {
  return statuses.has(container);
}

export function listEditors(): EditorStatus[] {
  return [...containers]
    .flatMap((reference) => reference.deref() ?? [])
    .filter((container) => container.isConnected)
    .slice(0, MAX_LISTED)
    .map((container) => ({ ...(statuses.get(container) as EditorStatus) }));
}
