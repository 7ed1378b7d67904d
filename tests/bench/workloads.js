/**
 * The benchmark's side of the page. Each workload sets itself up, and returns one short round. It is given `scale`,
 * which multiplies its usual size, and `clean`, which is the site's own sanitiser if it has one.
 */
import DOMPurify from 'dompurify';
import { APPLICATION_WORK } from './applications.js';
import { EDITOR_WORK } from './editor.js';
import { GROWTH_WORK } from './growth.js';
import { HEAP_WORK } from './heap.js';
import { PAGE_WORK } from './page.js';

const WORKLOADS = { ...APPLICATION_WORK, ...PAGE_WORK, ...EDITOR_WORK, ...GROWTH_WORK, ...HEAP_WORK };

let round;

window.bench = {
  prepare({ workload, scale = 1, idleEditor, sanitising }) {
    if (idleEditor) lab.editor().setText('A paragraph of the draft, about as long as most of them are.\n'.repeat(20));
    round = WORKLOADS[workload]({ scale, clean: sanitising ? (html) => DOMPurify.sanitize(html) : (html) => html });
  },
  async time() {
    const start = performance.now();
    await round();
    const elapsed = performance.now() - start;
    // So that this side's painting doesn't fall into the other side's round.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return elapsed;
  },
  /** Whether a handler is taken out of what is written into an element of this class. */
  isGuarded(className, handler = 'onclick') {
    const target = Object.assign(lab.host(), { className, innerHTML: `<b ${handler}=alert(document.cookie)>` });
    const guarded = !target.firstChild.hasAttribute(handler);
    target.remove();
    return guarded;
  },
  /** The clock's smallest step. */
  tick() {
    let [least, last] = [Infinity, performance.now()];
    for (let steps = 0; steps < 20;) {
      const now = performance.now();
      if (now > last) [least, last, steps] = [Math.min(least, now - last), now, steps + 1];
    }
    return least;
  },
};
