/** Whole editors that are built on Quill, worked by the driver's real keyboard and mouse. */
import { describe, expect, test } from 'vitest';
import { until } from '../../scripts/lib/until.ts';
import { DEVEXTREME, DEVEXTREME_KNOCKOUT, PRIMEREACT } from '../lab/stacks.js';
import { expectNoAlarm } from './expect-unchanged.js';
import { useRig } from './rig.js';

const rig = useRig({ bare: true, shared: true });

/** Any request to another host is refused, and shows as a violation. */
const NOTHING_OUTSIDE = { csp: "default-src 'self' data: 'unsafe-inline' 'unsafe-eval'" };

const mount = (tab, html) =>
  tab.evaluate(async (value) => void (window.field = await stack.mount(lab.host(), value)), html);

const waitFor = (tab, selector) =>
  until(selector, () =>
    tab.evaluate(
      (wanted) => document.querySelector(wanted)?.checkVisibility({ visibilityProperty: true, opacityProperty: true }),
      selector,
    ),
  );

async function click(tab, selector) {
  await waitFor(tab, selector);
  await tab.click(selector);
}

async function typeAtEnd(tab, text) {
  await click(tab, '.ql-editor');
  await tab.keyboard.press('End');
  await tab.keyboard.type(text);
}

/** Has `work` use the editor without Blotter and with it: both must end as `expected`, alike, and with no alarm. */
async function expectSameUse(stack, html, work, expected) {
  const url = rig.url(stack, NOTHING_OUTSIDE);
  const [bare, guarded] = await rig.both(url, async (tab, isGuarded) => {
    await mount(tab, html);
    const seen = await work(tab);
    const held = await tab.evaluate(async () => {
      await lab.nextTask();
      const { quill, value } = window.field;
      const text = quill.root.textContent.replace(/\ufeff/g, '').replace(/\s/g, ' ');
      return JSON.stringify({ value: value(), delta: quill.getContents().ops, text, ...window.noise });
    });
    const outcome = { ...seen, ...JSON.parse(held) };
    if (!isGuarded) expect(outcome).toMatchObject({ ...expected, errors: [], violations: [] });
    return outcome;
  });
  expect(guarded).toEqual(bare);
  await expectNoAlarm(rig, url);
}

const HOSTILE = '<p>Hello<img src="/none" onerror="window.ran = true"></p>';

const ranAfterSettling = (tab) => tab.evaluate(() => lab.settle().then(() => window.ran === true));

describe("DevExtreme's HtmlEditor", () => {
  const NAMES = ['Ada Lovelace', 'Grace Hopper'];
  const ROW = '.dx-suggestion-list .dx-list-item';
  const SAVED = `<p>Ask <span class="dx-mention" spellcheck="false" data-marker="@" data-mention-value="Ada Lovelace"
    data-id="1"><span contenteditable="false"><span>@</span>Ada Lovelace</span></span> first</p>`;

  /** Picks the first person by the keyboard, and the second by the mouse. */
  async function mentionBoth(tab) {
    const mentions = () => tab.evaluate(() => document.querySelectorAll('.dx-mention').length);
    const before = await mentions();
    await typeAtEnd(tab, ' @');
    await waitFor(tab, `${ROW}.dx-state-focused`);
    const rows = await tab.evaluate((selector) => lab.textsOf(selector), ROW);
    await tab.keyboard.press('Enter');
    await until('the first mention', async () => (await mentions()) === before + 1);
    await until('the list to close', () =>
      tab.evaluate(() => !document.querySelector('.dx-suggestion-list').checkVisibility()),
    );
    await tab.keyboard.type('@');
    await waitFor(tab, `${ROW}.dx-state-focused`);
    await click(tab, `${ROW}:nth-child(2)`);
    await until('the second mention', async () => (await mentions()) === before + 2);
    return { rows };
  }

  test('loads a saved mention, and lists and picks others, as it does without Blotter', async () => {
    await expectSameUse(DEVEXTREME, SAVED, mentionBoth, {
      rows: NAMES,
      text: 'Ask @Ada Lovelace first @Ada Lovelace @Grace Hopper ',
    });
  });

  test("shows the names through Knockout's mention templates, as it does without Blotter", async () => {
    await expectSameUse(DEVEXTREME_KNOCKOUT, '<p>Ask</p>', mentionBoth, {
      rows: NAMES,
      value: expect.stringMatching(/<i [^>]*>@Ada Lovelace<\/i>.*<i [^>]*>@Grace Hopper<\/i>/),
    });
  });

  test.each([DEVEXTREME, DEVEXTREME_KNOCKOUT])(
    'adds a link through its dialog on $name, as it does without Blotter',
    async (stack) => {
      await expectSameUse(
        stack,
        '<p>See</p>',
        async (tab) => {
          // The driver would otherwise press the dialog's fields while they are still moving.
          await tab.evaluate(() => window.field.stopAnimations());
          await typeAtEnd(tab, ' ');
          await click(tab, '.dx-link-format');
          await click(tab, '.dx-formdialog input[name=href]');
          await tab.keyboard.type('/notes');
          await click(tab, '.dx-formdialog input[name=text]');
          await tab.keyboard.type('notes');
          await click(tab, '.dx-formdialog .dx-button[aria-label=OK]');
          await waitFor(tab, '.ql-editor a');
        },
        { value: expect.stringMatching(/<a href="\/notes"[^>]*>notes<\/a>/) },
      );
    },
  );

  test('raises no warning that something may have run, for a value that it first parses in a sandbox', async () => {
    const url = rig.url(DEVEXTREME, NOTHING_OUTSIDE);
    const seen = await rig.both(url, async (tab) => {
      await mount(tab, HOSTILE);
      await tab.evaluate((html) => window.field.setHtml(html), HOSTILE.replace('Hello', 'Again'));
      return { ran: await ranAfterSettling(tab), text: await tab.evaluate(() => window.field.quill.getText()) };
    });
    expect(seen).toEqual(Array(2).fill({ ran: false, text: 'Again\n' }));
    const { mayHaveRun, editors, entries } = await rig.blotter.report(url);
    expect(editors).not.toEqual([]);
    expect({ mayHaveRun, late: entries.filter(({ threat }) => threat === 'too-late') }).toEqual({
      mayHaveRun: false,
      late: [],
    });
  });
});

describe("PrimeReact's Editor", () => {
  test('takes typing, a format, a heading and a link, as it does without Blotter', async () => {
    await expectSameUse(
      PRIMEREACT,
      '<p>Ship on</p>',
      async (tab) => {
        await typeAtEnd(tab, ' ');
        await click(tab, 'button.ql-bold');
        await tab.keyboard.type('Friday');
        await click(tab, '.ql-header .ql-picker-label');
        await click(tab, '.ql-header .ql-picker-item[data-value="2"]');
        await tab.keyboard.down('Shift');
        await tab.keyboard.press('Home');
        await tab.keyboard.up('Shift');
        await until('the selection', () => tab.evaluate(() => window.field.quill.getSelection()?.length));
        await click(tab, 'button.ql-link');
        await waitFor(tab, '.ql-tooltip.ql-editing input');
        await tab.keyboard.type('/notes');
        await tab.keyboard.press('Enter');
        await waitFor(tab, '.ql-editor a');
      },
      { value: expect.stringMatching(/^<h2><a href="\/notes"[^>]*>Ship on.*<strong>.*Friday.*<\/strong>.*<\/h2>$/) },
    );
  });

  test('runs a hostile value in a scratch element, which Blotter stops and logs once', async () => {
    const url = rig.url(PRIMEREACT, NOTHING_OUTSIDE);
    const ran = await rig.both(url, async (tab, isGuarded) => {
      await mount(tab, '<p>Loading</p>');
      await tab.evaluate((html) => window.field.setHtml(html), HOSTILE);
      await waitFor(tab, '.ql-editor img');
      if (!isGuarded) await until('the payload', () => tab.evaluate(() => window.ran));
      return ranAfterSettling(tab);
    });
    expect(ran).toEqual([true, false]);
    const isOfPage = (entry) => entry.url === url.split('?')[0];
    await rig.blotter.logged(isOfPage);
    const { count, entries, mayHaveRun } = await rig.blotter.report(url);
    expect(entries.filter(isOfPage)).toMatchObject([{ threat: 'handler', count: 1 }]);
    expect({ count, mayHaveRun }).toEqual({ count: 1, mayHaveRun: false });
  });
});
