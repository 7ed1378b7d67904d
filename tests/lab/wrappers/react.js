import { createElement, createRef } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

export const mountReact = (ReactQuill) => async (host, html) => {
  const root = createRoot(host);
  const ref = createRef();
  const setHtml = (value) => flushSync(() => root.render(createElement(ReactQuill, { ref, value })));
  setHtml(html);
  return { quill: ref.current.getEditor(), setHtml };
};
