import browser from 'webextension-polyfill';
import type { EditorStatus } from '../model/channel.ts';
import type { TabReport } from '../model/messages.ts';
import { frameMode, levelOf, ruleFor } from '../model/settings.ts';
import { siteOf, WEB_PAGES } from '../model/site.ts';
import { countOf, framesOf } from './frames.ts';
import type { Frame } from './frames.ts';
import { applyToTab } from './open-tabs.ts';
import { logFor, settingsFor, stores } from './stores.ts';

function editorsOf({ status, hasEditor }: Frame, guarded: boolean): EditorStatus[] {
  const editors = status?.editors ?? [];
  if (editors.length === 0 && hasEditor) return [{ version: null, complete: false }];
  return editors.map(({ version, complete }) => ({
    // The page chooses this text, and it goes into reports.
    version: /^\d[\w.+-]*$/.test(version ?? '') ? version : null,
    complete: complete && guarded,
  }));
}

export async function reportOn(tabId: number): Promise<TabReport> {
  const { url, incognito } = await browser.tabs.get(tabId);
  const site = siteOf(url);
  // Without access the browser hides the URL, as it does for its own pages.
  const origin = site ? new URL(url as string) : undefined;
  const needed = origin ? `${origin.protocol}//${origin.hostname}/*` : WEB_PAGES;
  if ((site || !url) && !(await browser.permissions.contains({ origins: [needed] })))
    return { access: 'withheld', site };
  if (!site) return { access: 'restricted' };

  await applyToTab(tabId);
  const frames = await framesOf(tabId).catch(() => undefined);
  if (!frames) return { access: 'restricted', site };
  const [settings, log, stored] = await Promise.all([
    settingsFor(incognito),
    logFor(incognito).read(),
    stores.settings.read(),
  ]);
  const rule = ruleFor(settings, site);
  return {
    access: 'granted',
    rule,
    level: levelOf(settings, rule),
    incognito,
    editors: frames.flatMap((frame) => editorsOf(frame, frameMode(settings, site, frame.site) !== 'off')),
    hasView: frames.some(({ hasView }) => hasView),
    count: countOf(frames),
    entries: log.value.entries.filter((entry) => entry.site === site),
    storageTrouble: Boolean(log.unreadable ?? stored.unreadable),
  };
}
