import { EMPTY_LOG, LogSchema } from '../model/log.ts';
import type { Log } from '../model/log.ts';
import { DEFAULT_SETTINGS, SettingsSchema, withRule } from '../model/settings.ts';
import type { Settings } from '../model/settings.ts';
import { createStore } from './store.ts';
import type { Store } from './store.ts';

export const stores = {
  settings: createStore('local', 'settings', SettingsSchema, DEFAULT_SETTINGS),
  log: createStore('local', 'log', LogSchema, EMPTY_LOG),
};

/** Nothing from a private window reaches the disk: not a finding, nor the name of a site that was switched. */
export const privateStores = {
  settings: createStore('session', 'private-settings', SettingsSchema, DEFAULT_SETTINGS),
  log: createStore('session', 'private-log', LogSchema, EMPTY_LOG),
};

export function logFor(incognito: boolean): Store<Log> {
  return (incognito ? privateStores : stores).log;
}

export async function settingsFor(incognito: boolean): Promise<Settings> {
  const { value } = await stores.settings.read();
  return incognito ? (await privateStores.settings.read()).value.sites.reduce(withRule, value) : value;
}

export async function forgetPrivateData(): Promise<void> {
  await Promise.all([privateStores.settings.update(() => DEFAULT_SETTINGS), privateStores.log.update(() => EMPTY_LOG)]);
}
