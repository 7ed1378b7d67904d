import { fileURLToPath } from 'node:url';
import { crx } from '@crxjs/vite-plugin';
import type { ManifestV3Export } from '@crxjs/vite-plugin';
import { defineConfig } from 'vite';
import dompurify from './node_modules/dompurify/package.json' with { type: 'json' };
import manifest from './manifest.json' with { type: 'json' };
import pkg from './package.json' with { type: 'json' };
import { storeReady } from './scripts/lib/store-ready.ts';

const { version } = pkg;
const { minimum_chrome_version, browser_specific_settings, background, ...shared } = manifest;

const inRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const MANIFESTS = {
  chrome: { ...shared, version, background, minimum_chrome_version },
  firefox: { ...shared, version, background: { scripts: [background.service_worker] }, browser_specific_settings },
};

/** Vite's mode names the browser. */
export default defineConfig(({ mode }) => {
  const browser = mode === 'firefox' ? 'firefox' : 'chrome';
  return {
    plugins: [crx({ manifest: MANIFESTS[browser] as ManifestV3Export, browser }), storeReady()],
    publicDir: false,
    // DOMPurify's published source is 2.5 KB smaller than its bundle, which is compiled for old browsers.
    resolve: {
      alias: [
        { find: /^dompurify$/, replacement: inRoot('node_modules/dompurify/src/purify.ts') },
        { find: /^\.\/attrs\.js$/, replacement: inRoot('src/guard/filter/no-attribute-lists.ts') },
      ],
    },
    define: { VERSION: JSON.stringify(dompurify.version) },
    build: {
      outDir: `dist/${browser}`,
      target: [
        `chrome${minimum_chrome_version}`,
        `firefox${parseInt(browser_specific_settings.gecko.strict_min_version)}`,
      ],
      modulePreload: false,
      rollupOptions: {
        input: ['src/ui/welcome/index.html'],
        // CRXJS lets the checkout's path into its hashes.
        output: { entryFileNames: 'assets/[name].js', chunkFileNames: 'assets/[name].js' },
      },
    },
  };
});
