/** Rebuilds on each change. web-ext runs the browser, and reloads the extension when `dist/` changes. */
import { spawn, spawnSync } from 'node:child_process';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { distOf, ROOT } from './lib/extension.ts';
import { findBrowser } from './lib/find-browser.ts';
import { playground } from './lib/playground.ts';
import { serve } from './lib/server.ts';

const { values } = parseArgs({ options: { firefox: { type: 'boolean' } } });
const browser = values.firefox ? 'firefox' : 'chrome';
const executable = findBrowser(browser);

function build(): void {
  const { status } = spawnSync(`npx vite build --mode ${browser} --logLevel error`, {
    cwd: ROOT,
    shell: true,
    stdio: 'inherit',
  });
  console.log(status === 0 ? `Built dist/${browser}` : 'The build failed; waiting for a change.');
}

build();
let pending: NodeJS.Timeout | undefined;
for (const path of ['src', '_locales', 'icons', 'manifest.json']) {
  watch(join(ROOT, path), { recursive: true }, () => {
    clearTimeout(pending);
    pending = setTimeout(build, 100);
  });
}

const server = await serve(playground);
const asRoot = process.getuid?.() === 0 ? ['--args=--no-sandbox'] : [];
const target = values.firefox
  ? ['--firefox', executable]
  : ['--target', 'chromium', '--chromium-binary', executable, ...asRoot];
// Every build ends by writing the licences.
const watched = ['--watch-file', join(distOf(browser), 'LICENSES.txt')];
const webExt = join(ROOT, 'node_modules/web-ext/bin/web-ext.js');
const options = ['--source-dir', distOf(browser), '--start-url', server.url('/'), ...watched, ...target];
spawn(process.execPath, [webExt, 'run', ...options], {
  stdio: 'inherit',
  env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
}).on('exit', (code) => process.exit(code));
