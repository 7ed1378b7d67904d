/** Questions that tests put to a tab or a frame of the lab. */
import { until } from '../../scripts/lib/until.ts';

/** Shows a hostile mention in a new editor, and tells whether its handler was removed. */
export const isProtected = (tab) =>
  tab.evaluate(() => !lab.showMention('<img onerror=a()>').root.querySelector('img').hasAttribute('onerror'));

/** A native's source has its name in it. That of a Proxy around it has none. */
export const hasGuard = (tab) =>
  tab.evaluate(
    () =>
      !/^function (set )?innerHTML\(\) \{\s+\[native code\]/.test(
        Object.getOwnPropertyDescriptor(Element.prototype, 'innerHTML').set,
      ),
  );

export async function addFrame(tab, src) {
  await tab.evaluate(
    (url) =>
      new Promise((resolve) => document.body.append(lab.element('iframe', { src: url, onload: () => resolve() }))),
    src,
  );
  return until('the frame', () => tab.frames().find((frame) => frame.url() === src));
}

/** Raises `count` different findings in one task. */
export const flood = (tab, count, tag = 'n') =>
  tab.evaluate(
    ([times, prefix]) => {
      const view = lab.element('div', { className: 'ql-editor' });
      for (let index = 0; index < times; index++)
        view.innerHTML = `<b onclick="${prefix}${index}('${'<界'.repeat(220)}')">`;
    },
    [count, tag],
  );
