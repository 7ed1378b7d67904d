import { Editor } from 'primereact/editor';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

/** PrimeReact's Editor as a controlled field. It loads its Quill by `import()`. */
export async function mount(host, html) {
  const root = createRoot(host);
  const { promise, resolve: onLoad } = Promise.withResolvers();
  let value;
  function render(next) {
    value = next;
    root.render(createElement(Editor, { value, onLoad, onTextChange: ({ htmlValue }) => render(htmlValue) }));
  }
  render(html);
  return { quill: await promise, setHtml: (next) => flushSync(() => render(next)), value: () => value };
}
