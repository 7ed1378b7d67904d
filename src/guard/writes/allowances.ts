/**
 * A site's allowances reach its page a moment after the first script. Until then, whatever goes is held back from the
 * log. When they arrive, what is allowed is put back, and the rest is logged.
 */
import type { Part } from '../filter/part.ts';
import { needsPress } from '../filter/triggers.ts';
import { frame } from '../frame/state.ts';
import { addListener, dispatchEvent } from '../page/natives.ts';
import { attempt } from '../page/values.ts';
import { isAllowed } from '../zones/policy.ts';

type Log = (parts: Part[]) => void;

const held: [Part[], Log][] = [];
/** Handlers whose event came while they were gone, as an image's `error` does. */
const missed = new WeakSet<Part>();

/** Logs `parts` now, or once it is known which of them are allowed. */
export function logUnlessAllowed(parts: Part[], log: Log): void {
  if (!frame.orders.allowancesDue) return log(parts);
  held.push([parts, log]);
  for (const part of parts) {
    if (part.threat !== 'handler' || needsPress(part)) continue;
    addListener(part.element, part.name.slice(2), () => missed.add(part), { once: true });
  }
}

function putBack(part: Part): boolean {
  if (!part.putBack || !isAllowed(part) || !attempt(part.putBack)) return false;
  if (missed.has(part)) dispatchEvent(part.element, new Event(part.name.slice(2)));
  return true;
}

/** Call when orders have arrived. */
export function settleAllowances(): void {
  if (frame.orders.allowancesDue) return;
  for (const [parts, log] of held.splice(0)) {
    const gone = parts.filter((part) => !putBack(part));
    if (gone.length > 0) log(gone);
  }
}
