/** Plays one way in, with every payload, and tells which of them ran. */
import { settle } from './page.js';
import { MARKUP } from './payloads.js';
import { findAll, fireEvents, followLinks } from './reader.js';

const ran = [];
const cases = [];

window.hit = (id) => void (id in cases && ran.push(cases[id]));
addEventListener('message', ({ data }) => typeof data === 'string' && window.hit(/^top\.hit\((\d+)/.exec(data)?.[1]));

/** Whatever still holds a payload where it could run. Text, titles, `data-*` and a script that can't run may keep it. */
function leftArmed() {
  const armed = (node) =>
    [...node.attributes].some(
      ({ localName, value }) =>
        /^(on|srcdoc|src|href|action|formaction|data$)/.test(localName) && /^(?!http).*hit\(\d/s.test(value),
    );
  return findAll('*')
    .filter(armed)
    .map((node) => node.outerHTML);
}

/** The first shape, and one other, which is the next one for the next `turn`. */
function someShapes(payloads, turn) {
  const [first, ...others] = Object.entries(payloads);
  return [first, others[turn % others.length]];
}

function planted(variant, [shape, payload]) {
  const id = cases.push(`${variant}/${shape}`) - 1;
  return payload(`top.hit(${id})`, id);
}

/** `thin` lets the variants of a way share the shapes out among them. `attacks/table.js` describes a way. */
export async function attack({ name = '', run, variants = { run }, payloads = MARKUP, cold, before, after }, thin) {
  const plays = Object.entries(variants);
  const isMarkup = Object.keys(payloads).every((shape) => shape in MARKUP);
  const shares = thin && isMarkup && (cold || plays.length > 2);
  await before?.();
  for (const [index, [variant, play]] of plays.entries()) {
    const shapes = shares ? someShapes(payloads, index + name.length) : Object.entries(payloads);
    // Only the first write meets a guard that has seen nothing, so it holds every shape.
    const writes = [...(cold && isMarkup ? [Object.entries(payloads)] : []), ...shapes.map((shape) => [shape])];
    for (const write of writes) {
      const data = write.map((shape) => planted(variant, shape)).join('');
      await play(isMarkup ? `Eve${data}` : data, cases.length - 1);
      if (!isMarkup) fireEvents();
      if (!isMarkup || write.some(([shape]) => shape === 'link')) followLinks();
    }
  }
  await after?.();
  await settle();
  return { ran: ranSoFar(), armed: leftArmed() };
}

export const ranSoFar = () => [...new Set(ran)];

/** Each time that a payload ran. */
export const runs = () => ran.toSorted();
