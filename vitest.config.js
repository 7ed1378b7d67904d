import { defineConfig } from 'vitest/config';

/** Files named `*.chrome.test.js` need what only Chromium's driver can do, such as opening the real popup. */
const inBrowser = (browser) => ({
  test: {
    name: browser,
    include: ['tests/e2e/*.test.js'],
    exclude: browser === 'chrome' ? [] : ['**/*.chrome.test.js'],
    provide: { browser },
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 25 } },
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { name: 'unit', include: ['tests/unit/*.test.js'], testTimeout: 60_000 } },
      inBrowser('chrome'),
      inBrowser('firefox'),
    ],
  },
});
