import browser from 'webextension-polyfill';
import { EMPTY_LOG, StoredLogSchema } from '../model/log.ts';
import type { Log } from '../model/log.ts';
import { NO_QUILL_SITES, QuillSitesSchema } from '../model/quill-sites.ts';
import { rulebookOf } from '../model/rulebook.ts';
import type { Rulebook } from '../model/rulebook.ts';
import { DEFAULT_SETTINGS, StoredSettingsSchema, withAllowance, withRule } from '../model/settings.ts';
import { currentPolicy } from './policy.ts';
import { createStore } from './store.ts';
import type { Store } from './store.ts';

export const stores = {
  settings: createStore('local', 'settings', StoredSettingsSchema, DEFAULT_SETTINGS),
  log: createStore('local', 'log', StoredLogSchema, EMPTY_LOG),
  quillSites: createStore('local', 'quillSites', QuillSitesSchema, NO_QUILL_SITES),
};

/** Nothing from a private window reaches the disk: not a finding, nor the name of a site that was switched. */
export const privateStores = {
  settings: createStore('session', 'private-settings', StoredSettingsSchema, DEFAULT_SETTINGS),
  log: createStore('session', 'private-log', StoredLogSchema, EMPTY_LOG),
};

export function logFor(incognito: boolean): Store<Log> {
  return (incognito ? privateStores : stores).log;
}

export async function rulebookFor(incognito: boolean): Promise<Rulebook> {
  const [{ value: lasting }, policy, { value: list }] = await Promise.all([
    stores.settings.read(),
    currentPolicy(),
    stores.quillSites.read(),
  ]);
  const remembered = list.sites.map(({ site }) => site);
  if (!incognito) return rulebookOf(lasting, policy, remembered);
  const { sites, allowed } = (await privateStores.settings.read()).value;
  return rulebookOf(allowed.reduce(withAllowance, sites.reduce(withRule, lasting)), policy, remembered);
}

export async function forgetPrivateData(): Promise<void> {
  await Promise.all([privateStores.settings.update(() => DEFAULT_SETTINGS), privateStores.log.update(() => EMPTY_LOG)]);
}

interface Shuttable {
  setAccessLevel?(options: { accessLevel: 'TRUSTED_CONTEXTS' }): Promise<void>;
}

/** Storage is open to content scripts by default. Firefox cannot shut it, and Chrome refuses to before 140. */
export async function shutOutContentScripts(): Promise<void> {
  const areas = [browser.storage.local, browser.storage.managed] as (Shuttable | undefined)[];
  await Promise.allSettled(areas.map(async (area) => area?.setAccessLevel?.({ accessLevel: 'TRUSTED_CONTEXTS' })));
}
