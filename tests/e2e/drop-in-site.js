/** A test site whose owner has added scripts ahead of the page's own. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach } from 'vitest';
import { bundle } from '../../scripts/lib/bundle.ts';
import { DROP_IN } from '../../scripts/lib/drop-in.ts';
import { serve } from '../../scripts/lib/server.ts';
import { labSite } from '../lab/site.js';
import { beforeAllWithBrowsers } from './rig.js';

const protecting = (options) =>
  bundle(`import { protect } from 'blotter';
    window.findings = [];
    window.unprotect = protect({ ...${JSON.stringify(options)}, onFinding: (finding) => findings.push(finding) });`);

const SCRIPTS = {
  '/blotter.js': () => ({ type: 'text/javascript', body: readFileSync(join(DROP_IN, 'blotter.js')) }),
  '/imported.js': () => bundle(`import { protect } from 'blotter'; window.protect = protect;`),
  '/protected.js': () => protecting({}),
  '/quill-site.js': () => protecting({ quillSite: true }),
  '/listener.js': () =>
    bundle(`window.findings = []; addEventListener('blotter:finding', ({ detail }) => findings.push(detail));`),
};

const tags = (...paths) => paths.map((path) => `<script src="${path}"></script>`).join('');

/** The package bundled and called, without and with `quillSite`; bundled and only imported; and as a classic script. */
export const PROTECTED = tags('/protected.js');
export const QUILL_SITE = tags('/quill-site.js');
export const IMPORTED = tags('/imported.js');
export const classic = (attributes = '') => `${tags('/listener.js')}<script src="/blotter.js" ${attributes}></script>`;

/** `site` with `head()` in the head of each page, where no comparison of bodies sees it. */
const withHead = (site, head, scripts) => async (url) => {
  if (url.pathname in scripts) return scripts[url.pathname]();
  const answer = await site(url);
  // `/document` serves fragments and other people's pages.
  if (answer?.type !== 'text/html' || url.pathname === '/document') return answer;
  return { ...answer, body: String(answer.body).replace(/^(<!doctype html>)?/i, (doctype) => doctype + head()) };
};

/** One browser without the extension. The same URL is served with any head, so that pages compare equal. */
export function useOwnersSite(site = labSite, scripts = SCRIPTS) {
  let [server, session, standing, head, pages] = [undefined, undefined, undefined, '', 0];
  beforeAllWithBrowsers(async (kept) => {
    [server, session] = await Promise.all([serve(withHead(site, () => head, scripts)), kept('bare')]);
    standing = await session.newTab();
  });
  // A page that hangs would fail every test after it.
  afterEach(async ({ task }) => {
    if (task.result?.state !== 'fail') return;
    await standing.close();
    standing = await session.newTab();
  });
  afterAll(async () => {
    await standing?.close();
    server?.close();
  });
  return {
    server: () => server,
    url: (stack, query = {}) => server.url(`/${stack.name}/${++pages}?${new URLSearchParams(query)}`),
    /** Loads `url` with `added` in its head. */
    async visit(url, added, tab = standing) {
      head = added;
      await tab.bringToFront();
      // Going to the same URL is a reload, which would start at the earlier page's scroll position.
      if (tab.url() === url) await tab.goto('about:blank');
      await tab.goto(url);
      return tab;
    },
  };
}
