/** Carries the settings to tabs that are open already. No tab is ever reloaded: it may hold unsaved text. */
import browser from 'webextension-polyfill';
import type { Tabs } from 'webextension-polyfill';
import { frameMode, modeOf } from '../model/settings.ts';
import { siteOf } from '../model/site.ts';
import { framesOf, setFrameMode } from './frames.ts';
import { injectScripts } from './scripts.ts';
import { serially } from './store.ts';
import { settingsFor } from './stores.ts';
import { showSwitch } from './toolbar.ts';

/** Two passes over one tab at once would both find a frame without scripts. */
const turns = new Map<number, ReturnType<typeof serially>>();

async function apply(tabId: number): Promise<void> {
  const { url, incognito, discarded } = await browser.tabs.get(tabId);
  const site = siteOf(url);
  if (!site || discarded) return;
  const settings = await settingsFor(incognito);
  await showSwitch(tabId, modeOf(settings, site) !== 'off');
  const applied = (await framesOf(tabId)).map(async ({ frameId, site: frameSite, status }) => {
    const mode = frameMode(settings, site, frameSite);
    if (status) await setFrameMode(tabId, frameId, mode);
    else if (mode !== 'off') await injectScripts(tabId, frameId, mode);
  });
  await Promise.allSettled(applied);
}

export async function applyToTab(tabId: number): Promise<void> {
  const inTurn = turns.get(tabId) ?? serially();
  turns.set(tabId, inTurn);
  // It fails on a page that extensions may not touch, which the popup says.
  await inTurn(() => apply(tabId)).catch(() => undefined);
}

export async function applyToAllTabs(): Promise<void> {
  const tabs = await browser.tabs.query({});
  await Promise.all(tabs.flatMap(({ id }) => (id === undefined ? [] : applyToTab(id))));
}

async function onTabUpdated(tabId: number, { status }: Tabs.OnUpdatedChangeInfoType, tab: Tabs.Tab): Promise<void> {
  const site = siteOf(tab.url);
  if (!status || !site) return;
  const [own, registered] = [await settingsFor(tab.incognito), await settingsFor(false)].map((from) =>
    modeOf(from, site),
  );
  if (own === 'off' || own !== registered) await applyToTab(tabId);
}

/** A site that is off has no script to speak for it, so its tabs have to be watched. That wakes the background. */
export function watchNavigations(wanted: boolean): void {
  browser.tabs.onUpdated[wanted ? 'addListener' : 'removeListener'](onTabUpdated);
}
