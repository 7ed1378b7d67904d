import { parseArgs } from 'node:util';
import { BROWSERS, buildExtension, distOf } from './lib/extension.ts';
import { blotterReady, launch } from './lib/launch.ts';
import { play, playBlog, playground } from './lib/playground.ts';
import type { Outcome } from './lib/playground.ts';
import { serve } from './lib/server.ts';

const { values: flags } = parseArgs({ options: { firefox: { type: 'boolean' }, headless: { type: 'boolean' } } });
const browser = flags.firefox ? 'firefox' : 'chrome';
const browserName = flags.firefox ? 'Firefox' : 'Chromium';
const hasDisplay = process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

for (const name of BROWSERS) {
  console.log(`Building dist/${name}…`);
  await buildExtension(name);
}
const server = await serve(playground);
const url = server.url('/');

async function playHeadless(extension?: string): Promise<Outcome> {
  console.log(`Playing the attacks in ${browserName} ${extension ? 'with' : 'without'} Blotter…`);
  const session = await launch(browser, { extension });
  try {
    const own = extension ? await blotterReady(session) : undefined;
    const tab = await session.newTab();
    return { ...(await play(tab, url)), ...(await playBlog(tab, server, own)) };
  } finally {
    await session.close();
  }
}

async function compare(): Promise<void> {
  const [without, guarded] = [await playHeadless(), await playHeadless(distOf(browser))];
  const line = (...cells: string[]): void =>
    console.log(
      cells
        .map((cell, at) => cell.padEnd(at ? 18 : 50))
        .join('')
        .trimEnd(),
    );
  const said = (ran?: boolean): string => (ran ? 'RAN' : 'did not run');
  console.log();
  line('Payload', 'Without Blotter', 'With Blotter');
  for (const name of Object.keys(without)) line(name, said(without[name]), said(guarded[name]));
  const [ranWithout, ranWith] = [without, guarded].map((outcome) => Object.values(outcome).filter(Boolean).length);
  const planted = Object.keys(without).length;
  console.log(`\nOf ${planted} payloads, ${ranWithout} ran without Blotter and ${ranWith} ran with it.`);
  process.exitCode = planted > 0 && ranWithout === planted && ranWith === 0 ? 0 : 1;
}

async function show(): Promise<void> {
  console.log(`Opening ${browserName}…`);
  const session = await launch(browser, { extension: distOf(browser), headless: false });
  await (await blotterReady(session)).close();
  const tab = await session.newTab();
  await tab.goto(url);
  console.log(
    `The playground is at ${url}, and links to its blog.\nSwitch Blotter off in its popup and reload to see the payloads run. Close the browser to stop.`,
  );
  await session.closed;
}

try {
  await (hasDisplay && !flags.headless ? show() : compare());
} finally {
  server.close();
}
