import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { BROWSERS, distOf, ROOT } from '../../scripts/lib/extension.ts';
import { play, playBlog, playground } from '../../scripts/lib/playground.ts';
import { scratchFolder } from '../../scripts/lib/scratch.ts';
import { serve } from '../../scripts/lib/server.ts';
import { filesIn, writeZips } from '../../scripts/lib/zips.ts';
import { browser, startBlotter } from './rig.js';

const scratch = scratchFolder();
afterAll(scratch.remove);
const zips = writeZips(join(scratch.path, 'first'));

function unpack(kind) {
  const folder = join(scratch.path, kind);
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(zips[kind])))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}

test("the zip, unpacked outside the checkout, stops and logs the playground's attacks", async ({ onTestFinished }) => {
  const [server, blotter] = await Promise.all([serve(playground), startBlotter({ extension: unpack(browser) })]);
  onTestFinished(() => (server.close(), blotter.close()));
  const tab = await blotter.newTab();
  expect(Object.values(await play(tab, server.url('/')))).toEqual(Array(7).fill(false));
  const surfaces = async () => [...new Set((await blotter.entries()).map(({ surface }) => surface))].sort();
  await expect.poll(surfaces).toEqual(['blot', 'html-out', 'mention', 'mention-list', 'view']);

  expect(Object.values(await playBlog(tab, server, blotter.own))).toEqual([false, false]);
  const onBlog = async () => (await blotter.entries()).filter(({ site }) => site === 'blog.localhost');
  await expect.poll(onBlog).toMatchObject([{ surface: 'stray' }, { surface: 'view' }]);
});

// The start script builds for both browsers, so once is enough.
if (browser === 'chrome')
  test('the source zip runs the start script, and builds the same bytes in another folder', () => {
    const source = unpack('source');
    symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
    // The test runner's NODE_ENV would make it a development build.
    const env = { ...process.env, NODE_ENV: undefined };
    const { stdout, stderr } = spawnSync('npx', ['tsx', 'scripts/start.ts', '--headless'], {
      cwd: source,
      env,
      encoding: 'utf8',
    });
    expect(stderr).toBe('');
    expect(stdout).toMatch(/^((Building|Playing) .*…\n)+\nPayload /);
    expect(stdout).toContain('Of 9 payloads, 9 ran without Blotter and 0 ran with it.');

    const contents = (folder) => filesIn(folder).map((path) => [path, readFileSync(join(folder, path), 'base64')]);
    for (const name of BROWSERS) expect(contents(join(source, 'dist', name))).toEqual(contents(distOf(name)));
    const again = writeZips(join(scratch.path, 'second'));
    for (const kind of Object.keys(zips)) expect(readFileSync(again[kind]).equals(readFileSync(zips[kind]))).toBe(true);
  }, 180_000);
