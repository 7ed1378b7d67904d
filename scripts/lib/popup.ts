/** Drives Chromium's real popup. Playwright doesn't list it among its pages, so Puppeteer joins the same browser. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import type { Page } from 'puppeteer-core';
import type { Tab } from './launch.ts';

export const POPUP_ARGS = ['--remote-debugging-port=0'];

export interface Popup {
  page: Page;
  close(): Promise<void>;
}

/** Opens the popup over the active tab. `own` is any page of the extension, in a browser started with `POPUP_ARGS`. */
export async function openPopup(own: Tab, profile: string): Promise<Popup> {
  const [port, path] = readFileSync(join(profile, 'DevToolsActivePort'), 'utf8').split('\n');
  await own.evaluate('chrome.action.openPopup()');
  const browser = await puppeteer.connect({
    browserWSEndpoint: `ws://127.0.0.1:${port}${path}`,
    defaultViewport: null,
  });
  const page = await (await browser.waitForTarget((target) => target.url().endsWith('/popup/index.html'))).asPage();
  await page.waitForSelector('main[aria-busy=false]');
  return {
    page,
    async close() {
      await page.close().catch(() => undefined);
      await browser.disconnect();
    },
  };
}
