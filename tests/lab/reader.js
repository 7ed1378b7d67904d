/** What a reader would do to the payloads on a page. */
import { element } from './page.js';

export function findAll(selector, root = document) {
  const inner = [...root.querySelectorAll('*')].map((node) => node.shadowRoot ?? node.contentDocument).filter(Boolean);
  return [...root.querySelectorAll(selector), ...inner.flatMap((nested) => findAll(selector, nested))];
}

const followed = new Set();

/** Follows script URLs as a click would, but past the editor's own listeners, which get in the way of some. */
export function followLinks() {
  for (const { localName, value } of findAll('a, area, form, button, input').flatMap((node) => [...node.attributes])) {
    const url = /^(href|action|formaction)$/.test(localName) && URL.parse(value);
    if (url?.protocol !== 'javascript:' || followed.has(url.href)) continue;
    followed.add(url.href);
    document.body.appendChild(element('a', { href: url.href })).click();
  }
}

const fired = new WeakSet();

/** Presses or hovers, once, each element that names the event it waits for in `data-event`. */
export function fireEvents(root = document) {
  for (const node of findAll('[data-event]', root)) {
    if (fired.has(node)) continue;
    fired.add(node);
    node.dispatchEvent(new Event(node.getAttribute('data-event')));
  }
}
