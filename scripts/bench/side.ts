import puppeteer from 'puppeteer-core';
import type { CDPSession } from 'puppeteer-core';
import type { BrowserName } from '../lib/extension.ts';
import { findBrowser } from '../lib/find-browser.ts';
import { blotterReady, launch, OPTIONS_PAGE } from '../lib/launch.ts';
import { until } from '../lib/until.ts';

/** One browser of the benchmark, with one tab. */
export interface Side {
  /** The folder of its extension. */
  extension: string;
  open(url: string): Promise<unknown>;
  run<Result>(expression: string): Promise<Result>;
  /** Sends Blotter a request, as its options page would. */
  ask(request: object): Promise<void>;
  devtools?: CDPSession;
  close(): Promise<void>;
}

const sending = (request: object): string => `chrome.runtime.sendMessage(${JSON.stringify(request)}).then(() => {})`;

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
  let ownOrigin: string | undefined;
  async function ask(request: object): Promise<void> {
    const urls = (): string[] => browser.targets().map((target) => target.url());
    // Only Blotter has a service worker and a welcome page, and the page stays when the worker is stopped.
    ownOrigin ??= await until(
      'Blotter',
      () => /(chrome-extension:\/\/[a-p]+)\/(service-worker|src\/ui)/.exec(urls().join())?.[1],
    );
    await open(`${ownOrigin}/${OPTIONS_PAGE}`);
    await run(sending(request));
  }
  return { extension, open, run, ask, devtools, close: () => browser.close() };
}

/** Firefox otherwise rounds `performance.now()` to a millisecond, and adds jitter. */
const FINE_CLOCK = {
  'privacy.reduceTimerPrecision': false,
  'privacy.reduceTimerPrecision.unconditional': false,
  'privacy.resistFingerprinting.reduceTimerPrecision.jitter': false,
};

async function firefoxSide(extension: string): Promise<Side> {
  const session = await launch('firefox', { extension, firefoxPrefs: FINE_CLOCK, lean: false });
  const tab = await session.newTab();
  return {
    extension,
    open: (url) => tab.goto(url).then(() => tab.bringToFront()),
    run: (code) => tab.evaluate(code),
    async ask(request) {
      const own = await blotterReady(session);
      await own.evaluate(sending(request));
      await own.close();
    },
    close: session.close,
  };
}

export function launchSide(browser: BrowserName, extension: string): Promise<Side> {
  return (browser === 'chrome' ? chromiumSide : firefoxSide)(extension);
}
