/** Makes generated calls of every native, and writes down all that the page could tell of each. */
import fc from 'fast-check';
import { receiverFor, sceneIn } from './scene.js';
import { SITUATIONS } from './situations.js';
import { descriptorOf, labelOf, NATIVES } from './table.js';
import { callsTaking, realise } from './values.js';

function drawn(node) {
  const attributes = [...(node.attributes ?? [])].map(({ namespaceURI, name, value }) => [namespaceURI, name, value]);
  const inside = [...(node.content ?? node).childNodes].map(drawn).join('');
  return `<${node.nodeName}${attributes.map((parts) => ` ${parts.join('|')}`).join('')}>${node.nodeValue ?? inside}</>`;
}

/** `instanceof` would take `Object.create(HTMLElement.prototype)` for a node. */
function isNode(value) {
  try {
    return Node.prototype.isSameNode.call(value, value);
  } catch {
    return false;
  }
}

/** Runs none of a value's own code, which would count as a conversion. */
function described(value) {
  if (value === document) return 'the document';
  if (isNode(value))
    return `${drawn(value)} in ${value.parentNode?.nodeName}, ${value.ownerDocument === document ? 'live' : 'inert'}`;
  return Object(value) === value ? Object.prototype.toString.call(value) : `${typeof value} ${String(value)}`;
}

/** The frames that have a line, in either browser's format. The first three reach from the native to `traceCalls`. */
const topFrames = ({ stack }) =>
  stack
    .split('\n')
    .filter((line) => /:\d+:\d+\)?$/.test(line))
    .slice(0, 3);

/** A timer's number depends on all the timers before it, so only its type is compared. */
const CANCELS = {
  setTimeout: clearTimeout,
  setInterval: clearInterval,
  requestAnimationFrame: cancelAnimationFrame,
  requestIdleCallback: cancelIdleCallback,
};

function outcomeOf(native, receiver, args) {
  const isGiven = (value) => Object(value) === value && [receiver, ...args].includes(value);
  const told = (value) => (isGiven(value) ? `given ${[receiver, ...args].indexOf(value)}` : described(value));
  const descriptor = descriptorOf(native);
  let result;
  try {
    result = Reflect.apply(descriptor[native.part], receiver, args);
  } catch (error) {
    // What a conversion throws is the site's own error, made while the guard's frames may rightly be on the stack.
    return { error: `${error.name}: ${error.message}`, frames: error instanceof RangeError ? [] : topFrames(error) };
  }
  if (native.key in CANCELS) {
    CANCELS[native.key].call(window, result);
    return { result: typeof result };
  }
  if (native.part !== 'set') return { result: told(result) };
  // A few handlers, such as `onmouseenter`, ignore a wrong receiver.
  const readBack = told(descriptor.get.call(receiver));
  if (native.isHandler) descriptor.set.call(receiver, null);
  return { result: told(result), readBack };
}

function play(native, call, parent) {
  const scene = sceneIn(parent);
  const conversions = [];
  const make = (value, name) => realise(value, scene, (what) => void conversions.push(`${name}.${what}`));
  const right = receiverFor(native, scene);
  const receiver = call.receiver === 'right' ? right : make(call.receiver, 'this');
  const args = call.args.map(make);
  const outcome = outcomeOf(native, receiver, args);
  // What was added as a listener must be called, and what was not must not.
  if (native.key === 'addEventListener') right.dispatchEvent(new Event('ping'));
  const dom = [parent, receiver, ...args].filter(isNode).map(described);
  parent.remove();
  return { native: labelOf(native), call, ...outcome, conversions, dom };
}

/** The hundreds of handler properties share one wrapper, and a getter takes nothing, so they get fewer calls. */
function shareOf({ isHandler, part }, numRuns) {
  if (isHandler) return Math.ceil(numRuns / 40);
  return part === 'get' ? Math.ceil(numRuns / 5) : numRuns;
}

/** As JSON, which the drivers carry far quicker than objects. */
export function traceCalls({ situation, seed, numRuns }) {
  const calls = NATIVES.flatMap((native, index) =>
    fc
      .sample(callsTaking(native.takes), {
        seed: seed + index * 7919,
        numRuns: shareOf(native, numRuns),
        unbiased: true,
      })
      .map((call) => [native, call]),
  );
  return SITUATIONS[situation]((parentFor) =>
    JSON.stringify(calls.map(([native, call]) => play(native, call, parentFor(call.attached)))),
  );
}
