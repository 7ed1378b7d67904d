/** Draws the icons from their SVG, and takes the README's screenshots of a real interception. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { buildExtension, distOf, ROOT } from './lib/extension.ts';
import { blotterReady, launch } from './lib/launch.ts';
import { play, playground } from './lib/playground.ts';
import { openPopup, POPUP_ARGS } from './lib/popup.ts';
import { scratchFolder } from './lib/scratch.ts';
import { serve } from './lib/server.ts';

const ICONS = { icon: [16, 32, 48, 96, 128], off: [16, 32] };

const painter = await launch('chrome');
const canvas = (await painter.newTab()) as Page;
for (const [name, sizes] of Object.entries(ICONS)) {
  for (const size of sizes) {
    await canvas.setViewportSize({ width: size, height: size });
    await canvas.setContent(`<body style="margin: 0; display: flex">${readFileSync(join(ROOT, `icons/${name}.svg`))}`);
    await canvas.screenshot({ path: join(ROOT, `icons/${name}-${size}.png`), omitBackground: true });
  }
}
await painter.close();

await buildExtension('chrome');
const [server, profile] = [await serve(playground), scratchFolder()];
const chromiumArgs = [...POPUP_ARGS, '--force-device-scale-factor=2', '--screen-info={2560x1800}'];
const session = await launch('chrome', { extension: distOf('chrome'), profile: profile.path, chromiumArgs });
const own = await blotterReady(session);
await play(await session.newTab(), server.url('/'));
const { page, close } = await openPopup(own, profile.path);
await page.click('.entry summary');
for (const value of ['light', 'dark']) {
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
  await page.screenshot({ path: join(ROOT, `docs/popup-${value}.png`) as `${string}.png` });
}
await close();
await session.close();
server.close();
profile.remove();
