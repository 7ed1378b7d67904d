import { html, render } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';

const LAYOUTS = {
  view: (value) => html`<div class="ql-editor">${unsafeHTML(value)}</div>`,
  child: (value) => html`<div class=${'ql-editor'}><section>${unsafeHTML(value)}</section></div>`,
  plain: (value) => html`<article>${unsafeHTML(value)}</article>`,
};

function draw(host, layout, value) {
  const update = (next) => void render(LAYOUTS[layout](next), host);
  update(value);
  return update;
}

window.lit = { draw };
