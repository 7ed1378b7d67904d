/** Listeners are added at the top level: the browser starts this script anew for each of their events. */
import * as v from 'valibot';
import browser from 'webextension-polyfill';
import type { Runtime } from 'webextension-polyfill';
import { FrameMessageSchema, RequestSchema } from '../model/messages.ts';
import { answerFrame } from './frame-messages.ts';
import { watchNavigations } from './open-tabs.ts';
import { answerRequest } from './requests.ts';
import { applySettings, watchIfNeeded } from './settings.ts';
import { forgetPrivateData } from './stores.ts';
import { styleBadge } from './toolbar.ts';

const { runtime, permissions, storage, tabs, windows } = browser;

runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) => {
  if (sender.url?.startsWith(runtime.getURL(''))) {
    const request = v.safeParse(RequestSchema, message);
    return request.success ? answerRequest(request.output) : undefined;
  }
  const said = v.safeParse(FrameMessageSchema, message);
  return said.success ? answerFrame(said.output, sender) : undefined;
});

/** Session storage is empty after a browser start, an installation, an update, and when the extension is enabled. */
async function start(): Promise<void> {
  if ((await storage.session.get('started')).started) return watchIfNeeded();
  await Promise.all([applySettings(), styleBadge()]);
  await storage.session.set({ started: true });
}

watchNavigations(true);
const started = start();

runtime.onStartup.addListener(() => started);
runtime.onInstalled.addListener(async ({ reason }) => {
  if (reason === 'install') await tabs.create({ url: runtime.getURL('src/ui/welcome/index.html') });
});
permissions.onAdded.addListener(applySettings);
windows.onRemoved.addListener(async () => {
  if ((await windows.getAll()).some(({ incognito }) => incognito)) return;
  await forgetPrivateData();
  await watchIfNeeded();
});
