import type { Settings } from '../model/settings.ts';
import { applyToAllTabs, watchNavigations } from './open-tabs.ts';
import { registerScripts } from './scripts.ts';
import { privateStores, stores } from './stores.ts';

/** So that the background sleeps through ordinary browsing, navigations are watched only while a rule needs it. */
export async function watchIfNeeded(): Promise<void> {
  const [lasting, passing] = await Promise.all([stores.settings.read(), privateStores.settings.read()]);
  watchNavigations(lasting.value.sites.some(({ enabled }) => !enabled) || passing.value.sites.length > 0);
}

export async function applySettings(): Promise<void> {
  await Promise.all([registerScripts(), watchIfNeeded()]);
  await applyToAllTabs();
}

export async function changeSettings(change: (settings: Settings) => Settings, incognito = false): Promise<void> {
  await (incognito ? privateStores : stores).settings.update(change);
  await applySettings();
}
