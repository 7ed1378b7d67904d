/** Plays one way in, with every payload, and tells which of them ran. */
import { element, host, nextTask } from './page.js';
import { MARKUP } from './payloads.js';

const ran = new Set();
const cases = [];
const waiting = new Map();

window.hit = (id) => {
  if (id in cases) ran.add(cases[id]);
  waiting.get(id)?.();
};

function findAll(selector, root = document) {
  const inner = [...root.querySelectorAll('*')].map((node) => node.shadowRoot ?? node.contentDocument).filter(Boolean);
  return [...root.querySelectorAll(selector), ...inner.flatMap((nested) => findAll(selector, nested))];
}

const followed = new Set();

/** Follows script URLs as a click would, but past the editor's own listeners, which get in the way of some. */
function followLinks() {
  for (const { href, action } of findAll('a, form')) {
    const url = href ?? action;
    if (!url.startsWith('javascript:') || followed.has(url)) continue;
    followed.add(url);
    document.body.appendChild(element('a', { href: url })).click();
  }
}

/** Lets the slowest payloads run where nothing guards them. Any that the scenario planted earlier is ahead of these. */
async function settle() {
  const witnesses = ['img', 'srcdoc', 'details', 'video'].map((shape) => {
    const id = -1 - waiting.size;
    const fired = new Promise((resolve) => waiting.set(id, resolve));
    host().innerHTML = MARKUP[shape](`top.hit(${id})`);
    return fired;
  });
  await Promise.all(witnesses);
  await nextTask();
}

/** Whatever still holds a payload where it could run. Text, titles and `data-*` may keep it. */
function leftArmed() {
  const armed = (node) =>
    [...node.attributes].some(
      ({ name, value }) => /^(on|srcdoc|src|href|action)/.test(name) && /^(?!http).*hit\(\d/s.test(value),
    );
  return findAll('*')
    .filter(armed)
    .map((node) => node.outerHTML);
}

/** The image, and one other shape, which is the next one for the next variant. */
function someShapes(index) {
  const [image, ...others] = Object.entries(MARKUP);
  return [image, others[index % others.length]];
}

/** `thin` lets the variants of a way share the shapes out among them. */
export async function attack({ run, variants = { run }, payloads = MARKUP }, thin) {
  const plays = Object.entries(variants);
  for (const [index, [variant, play]] of plays.entries()) {
    const shapes = thin && payloads === MARKUP && plays.length > 2 ? someShapes(index) : Object.entries(payloads);
    for (const [shape, payload] of shapes) {
      const id = cases.push(`${variant}/${shape}`) - 1;
      const data = payload(`top.hit(${id})`);
      await play(payloads === MARKUP ? `Eve${data}` : data);
      if (shape === 'link' || payloads !== MARKUP) followLinks();
    }
  }
  await settle();
  return { ran: [...ran], armed: leftArmed() };
}

export const ranSoFar = () => [...ran];
