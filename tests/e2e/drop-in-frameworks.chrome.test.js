/** The examples under "Where to call it" in docs/site-owners.md, run as printed. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { DROP_IN } from '../../scripts/lib/drop-in.ts';
import { ROOT } from '../../scripts/lib/extension.ts';
import { scratchFolder } from '../../scripts/lib/scratch.ts';
import { useOwnersSite } from './drop-in-site.js';

const scratch = scratchFolder();
afterAll(scratch.remove);

const guide = readFileSync(join(ROOT, 'docs/site-owners.md'), 'utf8');
const exampleUnder = (heading) => new RegExp(`# ${heading}\\n.*?\`\`\`\\w+\\n(.*?)\`\`\``, 's').exec(guide)[1];

const POST = JSON.stringify('<p>Hello</p><img src="/none" onerror="window.ran = true">');

/** What each example leaves to the site: an `App` that shows a post, and what its build loads first. */
const APPS = {
  React: {
    main: 'main.tsx',
    files: {
      'App.tsx': `export default () => <div className="ql-editor" dangerouslySetInnerHTML={{ __html: ${POST} }} />;`,
    },
  },
  Vue: {
    main: 'main.ts',
    files: {
      'App.vue': `import { h } from 'vue'; export default () => h('div', { class: 'ql-editor', innerHTML: ${POST} });`,
    },
  },
  Angular: {
    main: 'main.ts',
    polyfills: `import 'zone.js'; import '@angular/compiler';`,
    files: {
      'app/app.ts': `import { Component, inject } from '@angular/core';
        import { DomSanitizer } from '@angular/platform-browser';
        export const App = Component({ selector: 'app-root', template: '<div class="ql-editor" [innerHTML]="post"></div>' })(
          class { post = inject(DomSanitizer).bypassSecurityTrustHtml(${POST}); },
        );`,
    },
  },
};

async function bundleApp(name) {
  const { main, files, polyfills = '' } = APPS[name];
  const folder = join(scratch.path, name);
  // One bundle serves both visits: `?bare` makes `protect` do nothing.
  const blotter = `import * as real from ${JSON.stringify(join(DROP_IN, 'index.js'))};
    export const protect = (options) => location.search || real.protect(options);`;
  const all = {
    ...files,
    [main]: exampleUnder(name),
    'protect.ts': exampleUnder('Where to call it'),
    'blotter.js': blotter,
  };
  for (const [path, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const { outputFiles } = await build({
    stdin: { contents: `${polyfills} import './${main}';`, resolveDir: folder },
    alias: { blotter: join(folder, 'blotter.js') },
    nodePaths: [join(ROOT, 'node_modules')],
    loader: { '.vue': 'js' },
    jsx: 'automatic',
    define: { 'process.env.NODE_ENV': '"production"' },
    bundle: true,
    write: false,
  });
  return outputFiles[0].text;
}

let script;
const PAGE = `<!doctype html><body><div id="root"></div><div id="app"></div><app-root></app-root>
  <script>addEventListener('error', ({ target }) => (window.failed ||= target.localName === 'img'), true)</script>
  <script type="module" src="/main.js"></script>`;
const site = useOwnersSite(({ pathname }) => {
  if (pathname === '/post') return { type: 'text/html', body: PAGE };
  return pathname === '/main.js' ? { type: 'text/javascript', body: script } : undefined;
});

/** Whether the post's handler ran when its image failed. */
async function ranOn(tab) {
  await tab.waitForFunction('window.failed');
  return tab.evaluate('window.ran === true');
}

async function expectStoppedAndSent(head) {
  const tab = await site.visit(site.server().url('/post?bare'), '');
  expect(await ranOn(tab)).toBe(true);

  const [request] = await Promise.all([
    tab.waitForRequest(site.server().url('/blotter-findings')),
    site.visit(site.server().url('/post'), head),
  ]);
  expect(await ranOn(tab)).toBe(false);
  expect(await tab.textContent('.ql-editor')).toBe('Hello');
  expect(request.method()).toBe('POST');
  expect(JSON.parse(request.postData())).toMatchObject({
    surface: 'view',
    threat: 'handler',
    blocked: true,
    page: '/post',
  });
}

test.each(Object.keys(APPS))('%s: the first post is disarmed, and the endpoint hears of it', async (name) => {
  script = await bundleApp(name);
  await expectStoppedAndSent('');
});

test('a server template: a post that a script draws is disarmed, and the endpoint hears of it', async () => {
  script = `Object.assign(document.getElementById('root'), { className: 'ql-editor', innerHTML: ${POST} });`;
  await expectStoppedAndSent(exampleUnder('A server template'));
});
