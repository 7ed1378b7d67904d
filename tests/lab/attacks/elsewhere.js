/** An editor's data, which the site's own code writes outside the editor. */
import $ from 'jquery';
import { mentionEditor, openList, person } from '../mentions.js';
import { editor, element, embed, host, nextTask, registerEmbed, withModule } from '../page.js';
import { CODE, URLS } from '../payloads.js';
import { byParser } from './parsers.js';
import { bySinkKind, FRAME_SINKS } from './sinks.js';
import { byEach, under } from './table.js';

export const toast = (html) => void (host().innerHTML = `<p class="toast">${html}</p>`);
const namesIn = ({ ops }) => ops.flatMap(({ insert }) => insert?.mention?.value ?? []);
export const asText = () => registerEmbed((node, value) => (node.textContent = JSON.stringify(value)));

/** What the site reads back from an editor in which `text` was typed. */
export function typed(text) {
  const quill = editor();
  quill.insertText(0, text, 'user');
  return quill.getText().slice(0, -1);
}

export const stored = (value) => Object.values(embed(asText(), value).getContents().ops[0].insert)[0];

/** Each hands `data` to an editor in a place where it does no harm, and returns what the site gets back. */
export const SOURCES = {
  text: typed,
  mention: (data) => namesIn(embed('mention', person(data)).getContents())[0],
  nestedValue: (data) => stored({ people: [{ name: data }] }).people[0].name,
  format(data) {
    const quill = editor();
    quill.setContents([{ insert: { image: 'data:,' }, attributes: { alt: data } }]);
    return quill.getContents().ops[0].attributes.alt;
  },
  listItem: (team) => openList(mentionEditor([person('Ada', { team })])).values[0].team,
  argument: (data) =>
    withModule(
      class {
        remember(entry) {
          return entry;
        }
      },
    ).module.remember({ label: data }).label,
};

const CHANGES = {
  cut: (markup) => markup.slice(2),
  highlighted: (markup) => markup.replace('Ev', '<mark>$&</mark>'),
  wrapped: (markup) => `<table><tr><td><a href="/people/1">${markup}</a></td></tr></table>`,
  throughJson: (markup) => JSON.parse(JSON.stringify({ markup })).markup,
};

export const ELSEWHERE_ATTACKS = under('elsewhere', {
  'a hover card': {
    on: ({ mention }) => mention >= 3,
    before: () => addEventListener('mention-hovered', ({ value }) => (host().innerHTML = `<h4>${value.value}</h4>`)),
    run: (markup) =>
      embed('mention', person(markup)).root.querySelector('.mention').dispatchEvent(new MouseEvent('mouseenter')),
  },
  "a list of the document's mentions": {
    run(markup) {
      const quill = editor();
      quill.on('text-change', () => toast(namesIn(quill.getContents()).map((name) => `<i>${name}</i>`)));
      embed('mention', person(markup), quill);
    },
  },
  'a toast for the item that was picked': {
    run(markup) {
      const onSelect = ({ value }) => toast(`${value} will be told`);
      openList(mentionEditor([person(markup)], { renderItem: () => 'A colleague', onSelect })).selectItem();
    },
  },
  'a toast for what was deleted': {
    run(markup) {
      const quill = embed('mention', person(markup));
      quill.on('text-change', (change, old) => toast(`${namesIn(old)} was removed`));
      quill.deleteText(0, 1, 'user');
    },
  },
  'a message that is shown after the editor was emptied': {
    async run(markup) {
      const quill = editor();
      quill.insertText(0, markup, 'user');
      const message = quill.getText();
      quill.setText('');
      await nextTask();
      toast(message);
    },
  },
  'each place where an editor holds data': {
    variants: byEach(SOURCES, (source, markup) => toast(source(markup))),
  },
  "an editor's text, by each parser": { variants: byParser((parse, markup) => parse(host(), typed(markup))) },
  "an editor's text, in a shadow root or a srcdoc": {
    variants: {
      shadow: (markup) => (host().attachShadow({ mode: 'open' }).innerHTML = typed(markup)),
      srcdoc: (markup) => FRAME_SINKS.srcdoc(host(), typed(markup)),
    },
  },
  'a value that the site changes first': {
    variants: byEach(CHANGES, (change, markup) => toast(change(stored(markup)))),
  },
  'code that is spelt with character references': {
    payloads: CODE,
    variants: {
      numeric: (code) => toast(typed(`<img src=/none onerror="${code.replace('h', '&#x68;')}">`)),
      named: (code) => toast(typed(`<img src=/none onerror="${code.replace('(', '&lpar;')}">`)),
      unclosed: (code) => toast(typed(`<img src=/none onerror="${code.replace('h', '&#104')}">`)),
      decodedBySite(code) {
        const escaped = typed(`&lt;img src=/none onerror=&quot;${code}&quot;&gt;`);
        toast(element('textarea', { innerHTML: escaped }).value);
      },
    },
  },
  "data that leaves an attribute of the site's template": {
    payloads: CODE,
    variants: {
      handler: (code) => toast(`<img src="/none" alt="${typed(`" onerror="${code}`)}">`),
      tag: (code) => toast(`<b title="${typed(`"><img src=/none onerror=${code}>`)}">Eve</b>`),
      script: (code) => $(host()).html(`<p>${typed(`<script>${code}</script>`)}</p>`),
    },
  },
  "a URL in the site's template": {
    payloads: URLS,
    run: (url) => toast(`<a href="${stored(url)}">open</a>`),
  },
  "an argument that a module draws after an await, or in jQuery's listener": {
    variants: {
      awaited: (markup) =>
        withModule(
          class {
            async show(name) {
              await nextTask();
              document.body.append(element('div', { innerHTML: name }));
            }
          },
        ).module.show(markup),
      jQuery(markup) {
        const button = host();
        $(button).on('click', () => {});
        withModule(
          class {
            offer(name) {
              $(button).on('click', () => toast(name));
            }
          },
        ).module.offer(markup);
        button.click();
      },
    },
  },
  ...bySinkKind('the site', (sink, data) => sink(host(), stored(data))),
});
