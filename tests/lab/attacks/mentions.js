import {
  es5Subclass,
  markupBlot,
  mentionBase,
  mentionEditor,
  mentionOps,
  openList,
  person,
  pick,
  row,
} from '../mentions.js';
import { editor, element, embed, host, load, nextTask } from '../page.js';
import { CODE, URLS } from '../payloads.js';
import { under } from './table.js';

const writesMarkup = ({ mention }) => mention < 4;
const takesNodes = ({ mention }) => mention >= 4;
const nameRow = ({ value }) => row(`<b>${value}</b>`);
const show = (markup, quill = editor()) => void quill.setContents(mentionOps(markup));
/** Built by script, so that no parser is involved. */
const scriptLink = (href) => element('a', { href, textContent: 'open' });
const brokenImage = (code) => {
  const image = element('img');
  image.setAttribute('onerror', code);
  return Object.assign(image, { src: '/none' });
};
const openRow = () => openList(mentionEditor([person('Ada')])).mentionList.firstChild;

const inList = {
  "an item's value": {
    on: writesMarkup,
    run: (markup) => openList(mentionEditor([person(markup)])),
  },
  'a field in a renderItem template': {
    run: (markup) =>
      openList(
        mentionEditor([person('Ada', { team: markup })], {
          renderItem: ({ value, team }) => row(`<div>${value} <i>${team}</i></div>`),
        }),
      ),
  },
  'what renderLoading returns': {
    on: ({ mention }) => mention >= 3,
    run: (markup) => openList(mentionEditor([], { source() {}, renderLoading: () => row(markup) })),
  },
  'a node that renderItem fills after returning it': {
    on: takesNodes,
    async run(markup) {
      const nodes = [];
      openList(mentionEditor([person('Ada')], { renderItem: () => (nodes[nodes.length] = element()) }));
      await nextTask();
      // The first of them may belong to a list that was drawn again since.
      for (const node of nodes) node.innerHTML = markup;
    },
  },
  'a source that answers later': {
    async run(markup) {
      openList(
        mentionEditor([], {
          renderItem: nameRow,
          source: (term, render) => setTimeout(render, 0, [person(markup)], term),
        }),
      );
      await nextTask();
    },
  },
  'a renderItem that is set after start-up': {
    run(markup) {
      const quill = mentionEditor([person(markup)]);
      quill.getModule('mention').options.renderItem = nameRow;
      openList(quill);
    },
  },
  'a list on body, with other class names': {
    run: (markup) =>
      openList(
        mentionEditor([person(markup)], {
          renderItem: nameRow,
          positioningStrategy: 'fixed',
          mentionContainerClass: 'menu',
          mentionListClass: 'rows',
          listItemClass: 'row',
        }),
      ),
  },
  'markup added to a list that is open': {
    run: (markup) => openRow().insertAdjacentHTML('beforeend', markup),
  },
  'a link built elsewhere and added to a list that is open': {
    payloads: URLS,
    run: (url) => openRow().append(scriptLink(url)),
  },
  'an image built elsewhere and added to a list that is open': {
    payloads: CODE,
    run: (code) => openRow().append(brokenImage(code)),
  },
  'a link that reaches an open list past every hook': {
    payloads: URLS,
    async run(url) {
      const link = openRow().appendChild(scriptLink('/'));
      link.getAttributeNode('href').value = url;
      await nextTask();
    },
  },
};

const inBlot = {
  'a picked mention': { run: (markup) => pick(person(markup)) },
  'an inserted mention': { run: (markup) => editor().insertEmbed(0, markupBlot(), person(markup)) },
  'a stored mention': { run: (markup) => show(markup) },
  "a mention's denotationChar": {
    on: writesMarkup,
    run: (markup) => embed('mention', person('Ada', { denotationChar: markup })),
  },
  "an item's link and target": {
    on: writesMarkup,
    variants: {
      link: (markup) => pick(person('Ada', { link: `/">${markup}` })),
      target: (markup) => pick(person('Ada', { link: '/', target: `x>${markup}` })),
    },
  },
  'data-value in the HTML that the editor starts from': {
    run(markup) {
      const container = host();
      const span = container
        .appendChild(element('p'))
        .appendChild(element('span', { className: markupBlot(), textContent: '@Ada' }));
      Object.assign(span.dataset, person(markup));
      editor({}, container);
    },
  },
  "a collaborator's change": {
    run: (markup) => editor().updateContents({ ops: mentionOps(markup) }, 'api'),
  },
  'undo and redo': {
    run(markup) {
      const quill = editor();
      show(markup, quill);
      quill.history.undo();
      quill.history.redo();
    },
  },
  'a value that is no string': {
    on: writesMarkup,
    variants: {
      array: (markup) => show([markup]),
      object: (markup) => embed('mention', person('Ada', { denotationChar: { toString: () => markup } })),
    },
  },
  'a subclass that is registered after the editor exists': {
    run(markup) {
      const quill = editor();
      class Late extends mentionBase() {
        static blotName = 'mention';
        static create(data) {
          const node = super.create({ ...data, value: '' });
          node.append(element('span', { innerHTML: data.value }));
          return node;
        }
      }
      stack.Quill.register('formats/mention', Late, true);
      embed('mention', person(markup), quill);
    },
  },
  'a subclass compiled to ES5': {
    on: ({ mention }) => mention < 6,
    run(markup) {
      const quill = editor();
      const Base = mentionBase();
      const create = function (data) {
        const node = Base.create.call(this, { ...data, value: '' });
        node.insertAdjacentHTML('beforeend', data.value);
        return node;
      };
      stack.Quill.register(es5Subclass(Base, { blotName: 'legacy', className: 'legacy', create }), true);
      embed('legacy', person(markup), quill);
    },
  },
  'an editor with a list of formats': {
    run: (markup) => show(markup, editor({ formats: [markupBlot()] })),
  },
  "a framework's subclass of Quill": {
    run: (markup) => show(markup, new (class extends stack.Quill {})(host())),
  },
  'a second copy of Quill': {
    async run(markup) {
      editor();
      await load(`/${stack.name}/stack.js`);
      show(markup);
    },
  },
  'an editor in a shadow root': {
    variants: {
      open: (markup) => show(markup, editor({}, host(host().attachShadow({ mode: 'open' })))),
      // The lab cannot reach a link in there to click it.
      closed: (markup) => show(markup, editor({}, host(host().attachShadow({ mode: 'closed' })))),
    },
  },
  'an editor that is not in the page yet': {
    run(markup) {
      const container = element();
      show(markup, editor({}, container));
      document.body.append(container);
    },
  },
  "an editor in a frame, on the frame's own Quill": {
    async run(markup) {
      window.ownFrame ??= await new Promise((resolve) => {
        const frame = element('iframe', { src: location.href, onload: () => resolve(frame.contentWindow) });
        document.body.append(frame);
      });
      window.ownFrame.lab.showMention(markup);
    },
  },
  "an editor in a blank frame, on the page's Quill": {
    // In Firefox, Quill itself cannot run on another frame's nodes.
    on: (_, browser) => browser === 'chrome',
    run(markup) {
      const { body } = document.body.appendChild(element('iframe')).contentDocument;
      show(markup, editor({}, body.appendChild(body.ownerDocument.createElement('div'))));
    },
  },
};

export const MENTION_ATTACKS = [...under('mention-list', inList), ...under('mention', inBlot)];
