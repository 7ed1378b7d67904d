/** The published packages under test. Each stack is bundled alone, as a site would, with no `window.Quill`. */
const withMention = (quill, mention) => ({
  name: `quill-${quill}+mention-${mention}`,
  quill2: quill.startsWith('2'),
  mention: Number(mention[0]),
  alias: {
    // Always an alias: the plugin would otherwise bring a Quill of its own.
    quill: quill === '2.0.3' ? './node_modules/quill' : `quill-${quill}`,
    ...(mention !== '6.1.1' && { 'quill-mention': `quill-mention-${mention}` }),
  },
  source: `import Quill from 'quill'; import 'quill-mention${mention === '6.1.1' ? '/autoregister' : ''}';`,
});

export const MENTION_STACKS = [
  withMention('1.2.6', '2.2.7'),
  withMention('1.3.7', '3.1.0'),
  withMention('1.3.7', '3.4.1'),
  withMention('1.3.7', '4.1.0'),
  withMention('2.0.0-dev.4', '3.4.1'),
  withMention('2.0.3', '3.4.1'),
  withMention('2.0.3', '6.1.1'),
];

const bare = (name, quill2, from = name) => ({ name, quill2, source: `import Quill from '${from}';` });

const react = (name, quill2) => ({
  name,
  quill2,
  wrapper: true,
  source: `import ReactQuill from '${name}'; import { mountReact } from './tests/lab/wrappers/react.js';
    const { Quill } = ReactQuill; const mount = mountReact(ReactQuill);`,
});

export const EDITOR_STACKS = [
  bare('quill-1.3.7', false),
  bare('quill-2.0.0', true),
  bare('quill-2.0.3', true, 'quill'),
  bare('quill-next', true),
  bare('devextreme-quill', true),
  react('react-quill', false),
  react('react-quill-new', true),
  {
    name: 'vue-quill',
    quill2: true,
    wrapper: true,
    source: `import { loadQuill } from '@vueup/vue-quill'; import { mount } from './tests/lab/wrappers/vue.js';
    const Quill = loadQuill();`,
  },
];

export const PLUGIN_STACKS = [
  { name: 'quill-emoji', alias: { quill: 'quill-1.3.7' }, source: `import Quill from 'quill'; import 'quill-emoji';` },
  {
    name: 'quill-cursors',
    quill2: true,
    source: `import Quill from 'quill'; import Cursors from 'quill-cursors'; Quill.register('modules/cursors', Cursors);`,
  },
  {
    name: 'quill-table-better',
    quill2: true,
    source: `import Quill from 'quill'; import Table from 'quill-table-better'; Quill.register({ 'modules/table-better': Table }, true);`,
  },
];

/** A whole editor that keeps its Quill to itself. */
const published = (name) => ({
  name,
  quill2: true,
  wrapper: true,
  source: `import { mount } from './tests/lab/wrappers/${name}.js'; const Quill = undefined;`,
});

const PUBLISHED_STACKS = ['devextreme', 'devextreme-knockout', 'primereact'].map(published);
export const [DEVEXTREME, DEVEXTREME_KNOCKOUT, PRIMEREACT] = PUBLISHED_STACKS;

export const NO_QUILL = { name: 'no-quill', source: 'const Quill = undefined;' };

export const STACKS = [...MENTION_STACKS, ...EDITOR_STACKS, ...PLUGIN_STACKS, ...PUBLISHED_STACKS, NO_QUILL];

/** Quill 1 and Quill 2, each with the quill-mention that writes markup. */
export const [QUILL_1, QUILL_2] = [MENTION_STACKS[2], MENTION_STACKS[5]];

/** The last Quill 1 and the last Quill 2, with a quill-mention that writes markup and one that writes text. */
export const SITE_STACKS = [QUILL_1, MENTION_STACKS.at(-1)];
