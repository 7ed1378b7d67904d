/** Writes LICENSES.txt from what the code imports, so that a new library needs no entry here. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from './extension.ts';

/** Code that no import names, because it comes inside a library or from the bundler. */
const UNIMPORTED = [
  { name: '@babel/helpers', inside: 'dompurify', heading: "Babel's helpers and regenerator-runtime, inside dompurify" },
  { name: 'rolldown', heading: "rolldown's module helpers, which the bundler adds" },
  { name: 'esbuild', heading: "esbuild's module helpers, on which rolldown's are based" },
];

/** The npm package that a bundled file belongs to: `node_modules/@noble/hashes/sha2.js` is `@noble/hashes`. */
export const libraryOf = (path: string): string | undefined =>
  /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path.replaceAll('\\', '/'))?.[1];

/** The npm packages that `entryPoints` import, directly or through one another. */
export function librariesOf(...entryPoints: string[]): string[] {
  const { metafile } = buildSync({
    absWorkingDir: ROOT,
    entryPoints,
    // Vite's own kinds of import, which give a file's name. Each `*.iife.ts` is an entry point anyway.
    external: ['*?iife', '*?no-inline', '*.css', '*.png', '*.svg'],
    bundle: true,
    splitting: true,
    format: 'esm',
    metafile: true,
    write: false,
    outdir: 'unwritten',
    logLevel: 'silent',
  });
  return [...new Set(Object.keys(metafile.inputs).flatMap((path) => libraryOf(path) ?? []))].sort();
}

export const EXTENSION_LIBRARIES = librariesOf('src/**/*.ts', 'src/**/*.tsx');

const read = (...path: string[]): string => readFileSync(join(ROOT, ...path), 'utf8');

function licenceTexts(name: string): string[] {
  const folder = join('node_modules', name);
  const files = readdirSync(join(ROOT, folder)).filter((file) => /^(LICEN[CS]E|NOTICE)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file.`);
  return files.sort().map((file) => read(folder, file));
}

function noticeOf(name: string): string[] {
  const { version } = JSON.parse(read('node_modules', name, 'package.json')) as { version: string };
  // DOMPurify's licence files name no holder: only the first line of its code does.
  const holder = name === 'dompurify' && /@license (.*) \*\//.exec(read('node_modules', name, 'dist/purify.es.mjs'));
  return [`${name} ${version}`, ...(holder ? holder.slice(1) : []), ...licenceTexts(name)];
}

/** The text of a package's LICENSES.txt. */
export function licences(libraries: string[]): string {
  const unimported = UNIMPORTED.filter(({ inside }) => !inside || libraries.includes(inside));
  const notices = [
    ['Blotter', read('LICENSE')],
    ...libraries.map(noticeOf),
    ...unimported.map(({ name, heading }) => [heading, ...licenceTexts(name)]),
  ];
  return notices.map((paragraphs) => paragraphs.join('\n\n')).join(`\n${'='.repeat(80)}\n\n`);
}
