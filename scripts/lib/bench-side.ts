import puppeteer from 'puppeteer-core';
import type { CDPSession } from 'puppeteer-core';
import type { BrowserName } from './extension.ts';
import { findBrowser } from './find-browser.ts';
import { launch } from './launch.ts';
import { until } from './until.ts';

/** One browser of the benchmark, with one tab. */
export interface Side {
  open(url: string): Promise<unknown>;
  run<Result>(expression: string): Promise<Result>;
  devtools?: CDPSession;
  close(): Promise<void>;
}

/** A driver's bookkeeping costs more for each frame than any extension does, so this tab has none of it. */
async function chromiumSide(extension: string): Promise<Side> {
  const browser = await puppeteer.launch({
    executablePath: findBrowser('chrome'),
    ignoreDefaultArgs: ['--disable-extensions'],
    args: [
      `--load-extension=${extension}`,
      '--disable-back-forward-cache',
      '--disable-quic',
      '--disable-component-update',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  });
  const devtools = await (await browser.waitForTarget((target) => target.url() === 'about:blank')).createCDPSession();
  async function run<Result>(expression: string): Promise<Result> {
    const { result, exceptionDetails } = await devtools.send('Runtime.evaluate', {
      expression,
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description);
    return result.value as Result;
  }
  async function open(url: string): Promise<void> {
    await devtools.send('Page.navigate', { url });
    await until(url, () => run(`location.href === '${url}' && document.readyState === 'complete'`));
    await devtools.send('Page.bringToFront');
  }
  return { open, run, devtools, close: () => browser.close() };
}

async function firefoxSide(extension: string): Promise<Side> {
  const session = await launch('firefox', { extension });
  const tab = await session.newTab();
  return {
    open: (url) => tab.goto(url).then(() => tab.bringToFront()),
    run: (code) => tab.evaluate(code),
    close: session.close,
  };
}

export function launchSide(browser: BrowserName, extension: string): Promise<Side> {
  return (browser === 'chrome' ? chromiumSide : firefoxSide)(extension);
}
