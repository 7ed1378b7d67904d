import { h, render } from 'preact';

function draw(host, layout, html) {
  const update = (__html) => render(h('article', null, h('div', { dangerouslySetInnerHTML: { __html } })), host);
  update(html);
  return update;
}

window.preact = { draw };
