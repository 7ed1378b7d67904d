/** What a site does outside its editors. */
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { button, times, unique } from './data.js';

const { element, host } = lab;

/** An element 25 levels deep. */
const deepHost = () => times(24, () => 0).reduce((parent) => host(parent), host());

async function loadFrame(src) {
  const frame = element('iframe', { src });
  await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
  frame.remove();
}

const writes = (target, markup) => () => {
  for (let index = 0; index < 4000; index++) target.innerHTML = markup(index);
};
const small = (index) => `<span class="count">${index}</span> new`;
const unusual = (index) => `<button type="button">${index}</button> new`;

/** What Quill saves of a post. */
const post = (id) =>
  `<h2>Notes ${id}</h2><p>Thanks <span class="mention" data-id="${id}" data-value="Ada">@Ada</span>, the ` +
  `<strong>draft</strong> is <a href="https://example.com/${id}?view=full" rel="noopener noreferrer" target="_blank">here</a>.</p>` +
  '<ol><li data-list="bullet"><span class="ql-ui" contenteditable="false"></span>Read it <em>on Monday</em></li>' +
  '<li data-list="bullet"><span class="ql-ui" contenteditable="false"></span>Send <span style="color: rgb(230, 0, 0);">comments</span></li></ol>' +
  '<p class="ql-align-right">More to come, once the figures are in.</p>';

export const PAGE_WORK = {
  writes: () => writes(host(), small),
  handlerWrites: () => writes(host(), button),
  otherParsers() {
    const [target, template] = [host(), element('template')];
    return () => {
      for (let index = 0; index < 1500; index++) {
        target.insertAdjacentHTML('beforeend', unusual(index));
        template.innerHTML = unusual(index);
        target.replaceChildren(template.content);
      }
    };
  },
  reactRows() {
    const container = host();
    return () => {
      const root = createRoot(container);
      const rows = times(1000, unique).map((key) =>
        createElement('li', { key, dangerouslySetInnerHTML: { __html: `<p>${small(key)}, ${unusual(key)}</p>` } }),
      );
      flushSync(() => root.render(createElement('ul', null, rows)));
      root.unmount();
    };
  },
  frames: () => async () => {
    for (let index = 0; index < 4; index++) await loadFrame('/document?type=text/html&body=Hi');
  },
  article: () => () => loadFrame('/article'),
  articleWithSheet: () => () => loadFrame('/article?sheet'),
  deepWrites: () => writes(deepHost(), small),
  deepHandlerWrites: () => writes(deepHost(), button),
  deepBuilding() {
    const target = deepHost();
    return () => {
      for (let index = 0; index < 1500; index++) {
        const link = document.createElement('a');
        link.setAttribute('class', 'row');
        link.setAttribute('href', '/item');
        link.textContent = 'Item';
        target.appendChild(link);
      }
      target.getBoundingClientRect();
      target.textContent = '';
    };
  },
  /** Each post is two writes: the site's card, and the view in it. One feed is too quick to time, so a round draws five. */
  feed({ clean }) {
    const feed = deepHost();
    const draw = () => {
      feed.textContent = '';
      for (const id of times(200, unique)) {
        const card = feed.appendChild(element('article'));
        card.innerHTML = `<header><b>Colleague ${id}</b><time>now</time></header><div class="ql-editor"></div>`;
        card.lastChild.innerHTML = clean(post(id));
      }
    };
    return () => times(5, draw);
  },
};
