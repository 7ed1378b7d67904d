import browser from 'webextension-polyfill';
import bridge from '../bridge/bridge.iife.ts?iife';
import strict from '../bridge/strict.iife.ts?iife';
import guard from '../guard/guard.iife.ts?iife';
import type { Mode } from '../model/mode.ts';
import { bridgeFiles, registrationsFor } from './registrations.ts';
import { serially } from './store.ts';
import { settingsFor } from './stores.ts';

const { scripting } = browser;
const files = { guard, bridge, strict };
const inTurn = serially();

/** For pages that load from now on. */
export function registerScripts(): Promise<void> {
  return inTurn(async () => {
    const wanted = registrationsFor(await settingsFor(false), files);
    const registered = new Set((await scripting.getRegisteredContentScripts()).map(({ id }) => id));
    const [known, added] = [true, false].map((is) => wanted.filter(({ id }) => registered.has(id) === is));
    if (known?.length) await scripting.updateContentScripts(known);
    if (added?.length) await scripting.registerContentScripts(added);
  });
}

/** For a frame that is open already. */
export async function injectScripts(tabId: number, frameId: number, mode: Mode): Promise<void> {
  const now = { target: { tabId, frameIds: [frameId] }, injectImmediately: true };
  await scripting.executeScript({ ...now, files: [guard], world: 'MAIN' });
  await scripting.executeScript({ ...now, files: bridgeFiles(files, mode) });
}
