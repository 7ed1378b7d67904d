/** Turns a post into React's elements, so that no parser of the page writes it. */
import parse from 'html-react-parser';
import { createElement as h } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

function draw(host, html) {
  const root = createRoot(host);
  const update = (value) => flushSync(() => root.render(h('div', { className: 'ql-editor' }, parse(value))));
  update(html);
  return update;
}

window.reactParser = { draw };
