import { build } from 'esbuild';
import { ROOT } from './extension.ts';
import type { Answer } from './server.ts';

const bundles = new Map<string, Promise<Answer>>();

/** Bundles a script as a site would. `alias` picks one of the versions of a package that are installed side by side. */
export function bundle(contents: string, alias: Record<string, string> = {}): Promise<Answer> {
  const key = JSON.stringify([contents, alias]);
  const bundled =
    bundles.get(key) ??
    build({
      stdin: { contents, resolveDir: ROOT },
      absWorkingDir: ROOT,
      alias,
      bundle: true,
      write: false,
      minify: true,
      logLevel: 'error',
      target: 'es2022',
      define: { 'process.env.NODE_ENV': '"production"' },
    }).then(({ outputFiles }) => ({
      type: 'text/javascript',
      body: outputFiles[0]?.contents ?? '',
      headers: { 'cache-control': 'max-age=3600' },
    }));
  bundles.set(key, bundled);
  return bundled;
}
