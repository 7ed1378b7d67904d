import { expect, test } from 'vitest';
import { EDITOR_STACKS } from '../lab/stacks.js';
import { useRig } from './rig.js';

const rig = useRig({ bare: true, shared: true });
const FORMULAS = [
  'a<b',
  'a < b',
  'a > b & c',
  'x</span>',
  'a&lt;b',
  'a&copy',
  '"a" <3',
  '\\begin{matrix}a&b\\\\c&d\\end{matrix}',
  'a<!b',
];
const URLS = [
  '/document?type=text/html&body=1&b=2',
  '/document?type=text/html&body=1&copy=2',
  '/document?type=text/html&body="x<y',
];

test.each(EDITOR_STACKS.filter(({ quill2, wrapper }) => quill2 && !wrapper))(
  '$name exports data as the text that it is, and keeps the bytes of what was right',
  async (stack) => {
    const url = rig.url(stack);
    const [bare, guarded] = await rig.both(url, (tab) =>
      tab.evaluate(
        async ([formulas, urls]) => {
          await lab.load('/renderers.js');
          const exported = (name) => (value) => {
            const html = lab.embed(name, value).getSemanticHTML();
            const { body } = new DOMParser().parseFromString(html, 'text/html');
            return {
              html,
              right:
                body.textContent === value &&
                (name !== 'video' || body.querySelector('a').getAttribute('href') === value),
            };
          };
          return [...formulas.map(exported('formula')), ...urls.map(exported('video'))];
        },
        [FORMULAS, URLS],
      ),
    );
    expect(guarded.filter(({ right }) => !right)).toEqual([]);
    expect(bare.filter(({ right }) => !right)).toHaveLength(7);
    expect(guarded.filter((_, index) => bare[index].right)).toEqual(bare.filter(({ right }) => right));
    expect((await rig.blotter.report(url)).count).toBe(0);
  },
);
