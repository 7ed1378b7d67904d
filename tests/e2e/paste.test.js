/** The browser's own paste and drop. It strips scripts itself, but not a payload in a mention's data. */
import { expect, test } from 'vitest';
import { until } from '../../scripts/lib/until.ts';
import { MARKUP } from '../lab/payloads.js';
import { QUILL_1, QUILL_2 } from '../lab/stacks.js';
import { browser, useRig } from './rig.js';

const rig = useRig({ bare: true, shared: true });
const PAYLOADS = Object.values(MARKUP)
  .map((payload) => payload('top.ran=true'))
  .join('');

async function expectStoppedOnArrival(stack, bring) {
  const [bare, guarded] = await rig.both(rig.url(stack), async (tab, isGuarded) => {
    await tab.evaluate((payloads) => {
      const mention = lab.element('span', { className: 'mention', textContent: '@Eve' });
      Object.assign(mention.dataset, lab.person(`Eve${payloads}`));
      // Chromium takes in nothing of HTML with that noscript, and Quill 1 throws on a dropped frame.
      const html = `<p>Hello ${mention.outerHTML} there</p>${payloads.replace(/<noscript>.*-->|<iframe.*<\/iframe>/g, '')}`;
      window.quill = lab.editor();
      document.body.prepend(
        lab.element('h1', {
          textContent: 'Source',
          draggable: true,
          ondragstart: (event) => event.dataTransfer.setData('text/html', html),
        }),
      );
      getSelection().selectAllChildren(document.querySelector('h1'));
      document.oncopy = (event) => (event.clipboardData.setData('text/html', html), false);
    }, PAYLOADS);
    await bring(tab);
    await until('the mention', () =>
      tab.evaluate(() => window.quill.getContents().ops.some(({ insert }) => insert.mention)),
    );
    // A dropped mention is drawn from its data when the document is next opened.
    await tab.evaluate(() => void lab.editor().setContents(JSON.parse(JSON.stringify(window.quill.getContents()))));
    if (!isGuarded) await until('the payload', () => tab.evaluate(() => window.ran));
    return tab.evaluate(async () => ({ ...(await lab.play({ variants: {} })), ran: window.ran === true }));
  });
  expect([bare.ran, guarded.ran]).toEqual([true, false]);
}

async function shortcut({ keyboard }, key) {
  const modifier = process.platform === 'darwin' ? 'Meta' : 'Control';
  await keyboard.down(modifier);
  await keyboard.press(key);
  await keyboard.up(modifier);
}

test.each([QUILL_1, QUILL_2])('no payload runs through a paste into $name', (stack) =>
  expectStoppedOnArrival(stack, async (tab) => {
    await shortcut(tab, 'c');
    await tab.click('.ql-editor');
    await shortcut(tab, 'v');
  }),
);

// Quill 2 refuses dropped HTML, and Firefox's driver cannot drag.
if (browser === 'chrome') {
  test('no payload runs through a drop into Quill 1', () =>
    expectStoppedOnArrival(QUILL_1, async (tab) => {
      await tab.evaluate(() => getSelection().empty());
      await tab.dragAndDrop('h1', '.ql-editor');
    }));
}
