import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './extension.ts';
import type { Answer } from './server.ts';

type Alias = Record<string, string>;

const bundles = new Map<string, Promise<Answer>>();

async function compile(contents: string, alias: Alias): Promise<Uint8Array> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    absWorkingDir: ROOT,
    alias,
    bundle: true,
    write: false,
    minify: true,
    logLevel: 'error',
    target: 'es2022',
    define: { 'process.env.NODE_ENV': '"production"' },
  });
  return outputFiles[0]?.contents ?? new Uint8Array();
}

/** The workers of one test run share their bundles through a folder that goes with the run, so none can be stale. */
async function amongWorkers(key: string, make: () => Promise<Uint8Array>): Promise<Uint8Array> {
  const folder = process.env.BLOTTER_BUNDLES;
  if (!folder) return make();
  const file = join(folder, createHash('sha256').update(key).digest('hex'));
  if (existsSync(file)) return readFileSync(file);
  const made = await make();
  // Another worker must not read half a file.
  writeFileSync(`${file}.${process.pid}`, made);
  renameSync(`${file}.${process.pid}`, file);
  return made;
}

/** Bundles a script as a site would. `alias` picks one of the versions of a package that are installed side by side. */
export function bundle(contents: string, alias: Alias = {}): Promise<Answer> {
  const key = JSON.stringify([contents, alias]);
  const bundled =
    bundles.get(key) ??
    amongWorkers(key, () => compile(contents, alias)).then((body) => ({
      type: 'text/javascript',
      body,
      headers: { 'cache-control': 'max-age=3600' },
    }));
  bundles.set(key, bundled);
  return bundled;
}
