/** What scenarios do in the page, as a site would. */
export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** Waits for a condition. The deadline only turns a hang into a message. */
export async function until(check) {
  const deadline = performance.now() + 30_000;
  while (!check()) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${check}`);
    await nextTask();
  }
}

export function load(path) {
  const src = window.signScriptUrl?.(path) ?? path;
  return new Promise((onload) =>
    document.head.append(Object.assign(document.createElement('script'), { src, onload })),
  );
}

const loaded = new Map();

/** Loads a framework once, and returns the global of its name. */
export async function framework(name) {
  if (!loaded.has(name)) loaded.set(name, load(`/${name}.js`));
  await loaded.get(name);
  return window[name];
}

export function styleSheet(href = '/app.css') {
  return new Promise((onload) => document.head.append(element('link', { rel: 'stylesheet', href, onload })));
}

/** The address at which the lab's server answers with `body`. */
export const served = (type, body) => `${location.origin}/document?type=${type}&body=${encodeURIComponent(body)}`;

export function element(tag = 'div', properties = {}) {
  return Object.assign(document.createElement(tag), properties);
}

export const host = (parent = document.body) => parent.appendChild(element());

/** Waits for one element of each slow kind. Any payload that the scenario planted earlier is ahead of these. */
export async function settle() {
  const box = host();
  await Promise.all([
    new Promise((onerror) => box.append(element('img', { src: '/none', onerror }))),
    new Promise((onload) => box.append(element('iframe', { src: served('text/html', ''), onload }))),
    new Promise((ontoggle) => box.append(element('details', { open: true, ontoggle }))),
    new Promise((onerror) => box.appendChild(element('video')).append(element('source', { onerror }))),
  ]);
  box.remove();
  await nextTask();
}

export const view = (className = 'ql-editor', parent = document.body) =>
  parent.appendChild(element('div', { className }));

export const editor = (options = {}, container = host()) => new stack.Quill(container, options);

/** An editor, unless this is a reading page, which has no Quill. */
export const editorIfAny = () => stack.Quill && editor();

export const textsOf = (selector, root = document) =>
  [...root.querySelectorAll(selector)].map((node) => node.textContent);

let blots = 0;

/** Registers a blot made by `define` from one of Quill's bases, under a name of its own. */
export function registerBlot(base, define, tagName = base.includes('block') ? 'div' : 'span') {
  const name = `custom${++blots}`;
  const Blot = Object.assign(define(stack.Quill.import(base)), { blotName: name, className: `${name}-blot`, tagName });
  stack.Quill.register(Blot);
  return name;
}

/** An embed that keeps its value in a data attribute and lets `render` fill its node. */
export function registerEmbed(render, base = 'blots/embed', tagName = undefined) {
  const define = (Base) =>
    class extends Base {
      static create(value) {
        const node = super.create();
        node.dataset.value = JSON.stringify(value);
        render(node, value);
        return node;
      }

      static value(node) {
        return JSON.parse(node.dataset.value);
      }
    };
  return registerBlot(base, define, tagName);
}

/** An embed that reads its value back from its own markup. */
export const registerRaw = () =>
  registerBlot(
    'blots/block/embed',
    (Base) =>
      class extends Base {
        static create = (value) => Object.assign(super.create(), { innerHTML: value });
        static value = (node) => node.innerHTML;
      },
  );

export function embed(name, value, quill = editor()) {
  quill.setContents([{ insert: { [name]: value } }, { insert: '\n' }]);
  return quill;
}

let modules = 0;

export function withModule(Module, options = {}, others = {}) {
  const name = `module${++modules}`;
  stack.Quill.register(`modules/${name}`, Module);
  const quill = editor({ modules: { ...others, [name]: options } });
  return { quill, module: quill.getModule(name) };
}

export const convert = (quill, html) => quill.clipboard.convert(stack.quill2 ? { html } : html);

export function paste(quill, html) {
  quill.setSelection(0, 0);
  const event = Object.assign(new Event('paste', { bubbles: true, cancelable: true }), {
    clipboardData: { getData: (type) => (type === 'text/html' ? html : ''), files: [], types: ['text/html'] },
  });
  quill.root.dispatchEvent(event);
}

/** What a copy of the whole document puts on the clipboard as HTML. */
export function copy(quill) {
  const data = {};
  quill.setSelection(0, quill.getLength());
  const clipboardData = { setData: (type, value) => (data[type] = value) };
  quill.root.dispatchEvent(Object.assign(new Event('copy', { cancelable: true }), { clipboardData }));
  return data['text/html'];
}
