/** The built extensions, as files. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import pkg from '../../package.json';
import { BROWSERS, distOf, ROOT } from '../../scripts/lib/extension.ts';
import { filesIn } from '../../scripts/lib/zips.ts';

/** The npm packages whose code a folder of `src/` imports. */
function importedBy(folder) {
  const root = join(ROOT, 'src', folder);
  const sources = filesIn(root).map((file) => readFileSync(join(root, file), 'utf8'));
  const imports = sources.join('\n').matchAll(/(?:^import (?!type )[^;]*?|require\()'((?:@[\w-]+\/)?\w[\w-]*)[^']*'/gm);
  return new Set([...imports].map(([, name]) => name));
}

describe.each(BROWSERS)('dist/%s', (browser) => {
  const path = (file) => join(distOf(browser), file);
  const read = (file) => readFileSync(path(file), 'utf8');
  const manifest = JSON.parse(read('manifest.json'));

  test('runs the guard in strict mode', () => {
    expect(read('src/guard/guard.iife.js')).toMatch(/^"use strict";/);
  });

  test('asks for no more than it needs, and shows sites nothing', () => {
    expect(manifest).toMatchObject({
      version: pkg.version,
      permissions: ['scripting', 'storage', ...(browser === 'firefox' ? ['alarms'] : [])],
      host_permissions: ['*://*/*'],
    });
    expect(
      Object.keys(manifest).filter((key) => /web_accessible|externally|optional|content_scripts/.test(key)),
    ).toEqual([]);
    expect(manifest.browser_specific_settings?.gecko.data_collection_permissions).toEqual(
      browser === 'firefox' ? { required: ['none'] } : undefined,
    );
  });

  test('holds no file that nothing refers to, and lacks none that something does', () => {
    const files = filesIn(distOf(browser));
    const reached = new Set(['manifest.json', '_locales/en/messages.json', 'LICENSES.txt']);
    for (const file of reached) {
      const text = read(file);
      for (const other of files)
        if (text.includes(other.startsWith('assets/') ? basename(other) : other)) reached.add(other);
      for (const [, asset] of text.matchAll(/["'`](?:\.?\/assets|\.)\/([\w.-]+\.(?:js|css|png))/g))
        expect(files).toContain(`assets/${asset}`);
    }
    expect([...reached].sort()).toEqual(files);
  });

  test('carries the licence of each library that src/ imports', () => {
    for (const name of importedBy(''))
      expect(read('LICENSES.txt')).toMatch(new RegExp(`^${name} \\d.*\\n\\n[^]{0,300}(License|MIT)`, 'm'));
    for (const file of ['LICENSES.txt', 'src/guard/guard.iife.js']) expect(read(file)).toContain('(c) Cure53');
  });

  test('holds DOMPurify whole, with the attribute lists that the guard never consults', () => {
    expect(read('src/guard/guard.iife.js')).toContain('disablepictureinpicture');
  });
});

test('dist/drop-in carries the licence of each library in the guard', () => {
  const read = (file) => readFileSync(join(ROOT, 'dist/drop-in', file), 'utf8');
  expect(importedBy('guard')).toContain('dompurify');
  for (const name of importedBy('guard')) expect(read('LICENSES.txt')).toMatch(new RegExp(`^${name} \\d`, 'm'));
  for (const file of ['index.js', 'blotter.js']) expect(read(file)).toContain('(c) Cure53');
});

test('web-ext lint finds no error, and each of its warnings is explained', () => {
  const options = { cwd: ROOT, encoding: 'utf8', env: { ...process.env, NO_UPDATE_NOTIFIER: '1' } };
  const { errors, warnings } = JSON.parse(
    spawnSync('npx', ['web-ext', 'lint', '-s', distOf('firefox'), '-o', 'json'], options).stdout,
  );
  expect(errors).toEqual([]);
  const notes = readFileSync(join(ROOT, 'docs/releasing.md'), 'utf8').split('\n');
  const explained = ({ code, file }) =>
    notes.some((line) => line.includes(code) && line.includes(basename(file).split(/[-.]/)[0]));
  expect(warnings.filter((warning) => !explained(warning))).toEqual([]);
});
