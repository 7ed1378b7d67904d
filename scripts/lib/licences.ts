import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './extension.ts';

/** The libraries in the guard. */
export const GUARD_LIBRARIES = ['@noble/hashes', 'dompurify', 'js-tokens'];
export const EXTENSION_LIBRARIES = [...GUARD_LIBRARIES, 'preact', 'valibot', 'webextension-polyfill'];

const read = (...path: string[]): string => readFileSync(join(ROOT, ...path), 'utf8');

function noticeOf(name: string): string {
  const folder = join('node_modules', name);
  const { version } = JSON.parse(read(folder, 'package.json')) as { version: string };
  const files = readdirSync(join(ROOT, folder)).filter((file) => /^(LICEN[CS]E|NOTICE)/.test(file));
  // DOMPurify's licence files name no holder: only the first line of its code does.
  const holder = name === 'dompurify' ? [/@license (.*) \*\//.exec(read(folder, 'dist/purify.es.mjs'))?.[1]] : [];
  return [`${name} ${version}`, ...holder, ...files.sort().map((file) => read(folder, file))].join('\n\n');
}

/** The text of a package's LICENSES.txt. */
export function licences(libraries: string[]): string {
  return [`Blotter\n\n${read('LICENSE')}`, ...libraries.map(noticeOf)].join(`\n${'='.repeat(80)}\n\n`);
}
