import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/lib/extension.ts';
import { MENTION_STACKS } from '../lab/stacks.js';
import { useRig } from './rig.js';

const rig = useRig({ bare: true, shared: true });
const sections = readFileSync(join(ROOT, 'docs/site-owners.md'), 'utf8').split('\n## ');
const recipes = sections.flatMap((section) => {
  const [, heading, code] = /^(.*?)\n.*```js\n(.*?)```/s.exec(section) ?? [];
  return code ? { heading, code } : [];
});

/** How a site would hand hostile `markup` to each recipe. */
const CALLS = {
  'The mention blot': `lab.embed('person', lab.person(markup))`,
  'The mention dropdown': `lab.openList(lab.mentionEditor([lab.person(markup, { avatar: '/none' })], { renderItem }))`,
  'A custom blot or format': `lab.embed('card', { title: markup, url: 'javascript:' + markup.match(/top.hit\\(\\d+\\)/) })`,
  'HTML written into the editor': 'loadHtml(lab.editor(), markup)',
  'A read-only view': 'showHtml(lab.host(), markup)',
  'Exported HTML': `lab.host().innerHTML = exportHtml(lab.embed('formula', markup))`,
  'A module': `lab.editor({ modules: { preview: true } }).setText(markup)`,
  "The editor's data, shown elsewhere": `showCard(lab.host(), lab.embed('mention', lab.person(markup)).getContents().ops[0].insert.mention)`,
};

test('every recipe has a call', () => expect(recipes.map(({ heading }) => heading)).toEqual(Object.keys(CALLS)));

test.each(recipes)(
  '$heading: the recipe shows the name and runs no payload, without Blotter',
  async ({ heading, code }) => {
    const tab = await rig.open(rig.url(MENTION_STACKS.at(-1)), rig.bare);
    const outcome = await tab.evaluate(`(async () => {
    await Promise.all(['/purify.js', '/renderers.js'].map(lab.load));
    const [Quill, MentionBlot] = [stack.Quill, lab.mentionBase()];
    ${code}
    const shown = [];
    const run = (markup) => { ${CALLS[heading]}; shown.push(document.body.lastChild.textContent.includes('Eve')); };
    return { ...(await lab.play({ run })), shown: [...new Set(shown)] };
  })()`);
    expect(outcome).toEqual({ ran: [], armed: [], shown: [true] });
  },
);
