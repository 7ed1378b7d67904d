/** The test site: `/<stack>/<any name>` is a blank page with that stack and the lab. */
import { bundle } from '../../scripts/lib/bundle.ts';
import { STACKS } from './stacks.js';

const SCRIPTS = {
  'lab.js': `import './tests/lab/lab.js';`,
  'surroundings.js': `import './tests/lab/surroundings.js';`,
  'renderers.js': `import katex from 'katex'; import hljs from 'highlight.js/lib/core';
    import javascript from 'highlight.js/lib/languages/javascript';
    hljs.registerLanguage('javascript', javascript); Object.assign(window, { katex, hljs });`,
  'react.js': `import { createElement } from 'react'; import { createRoot } from 'react-dom/client';
    window.react = { createElement, createRoot };`,
  'purify.js': `import DOMPurify from 'dompurify'; window.DOMPurify = DOMPurify;`,
  'properties.js': `import './tests/lab/properties/index.js';`,
  'workloads.js': `import './tests/bench/workloads.js';`,
};

function stackScript({ name, source, alias, wrapper, quill2, mention }) {
  const facts = JSON.stringify({ name, quill2, mention });
  return bundle(`${source} window.stack = { ...${facts}, Quill, ${wrapper ? 'mount' : ''} };`, alias);
}

/** `?csp=` sets a policy, and `?around=` names surroundings that the page sets up before its Quill loads. */
export function labSite({ pathname, searchParams }) {
  const [, first, second] = pathname.split('/');
  if (first in SCRIPTS) return bundle(SCRIPTS[first]);
  if (first === 'document') return { type: searchParams.get('type'), body: searchParams.get('body') };
  const found = STACKS.find(({ name }) => name === first);
  if (!found) return undefined;
  if (second === 'stack.js') return stackScript(found);
  const scripts = ['/surroundings.js', `/${found.name}/stack.js`, '/lab.js'];
  return {
    type: 'text/html',
    headers: searchParams.has('csp') ? { 'content-security-policy': searchParams.get('csp') } : {},
    body: `<!doctype html><title>Lab</title><body>${scripts.map((src) => `<script src="${src}"></script>`).join('')}`,
  };
}
