import { crx } from '@crxjs/vite-plugin';
import type { ManifestV3Export } from '@crxjs/vite-plugin';
import { defineConfig } from 'vite';
import manifest from './manifest.json' with { type: 'json' };
import pkg from './package.json' with { type: 'json' };
import { storeReady } from './scripts/lib/store-ready.ts';

const { version } = pkg;
const { minimum_chrome_version, browser_specific_settings, background, ...shared } = manifest;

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
    build: {
      outDir: `dist/${browser}`,
      target: [
        `chrome${minimum_chrome_version}`,
        `firefox${parseInt(browser_specific_settings.gecko.strict_min_version)}`,
      ],
      modulePreload: false,
      rollupOptions: { input: ['src/ui/welcome/index.html'] },
    },
  };
});
