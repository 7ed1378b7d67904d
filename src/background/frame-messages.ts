import type { Runtime } from 'webextension-polyfill';
import type { FrameMessage } from '../model/messages.ts';
import type { Mode } from '../model/mode.ts';
import { frameMode } from '../model/settings.ts';
import { pageOf, siteOf } from '../model/site.ts';
import { withBatch } from './audit-log.ts';
import { logFor, settingsFor } from './stores.ts';
import { showCount } from './toolbar.ts';

export async function answerFrame(message: FrameMessage, { tab, frameId, url }: Runtime.MessageSender): Promise<Mode> {
  // A page that is being left can still report, when the tab already shows the next one.
  const site = siteOf(frameId === 0 ? url : undefined) ?? siteOf(tab?.url) ?? siteOf(url);
  if (!site || tab?.id === undefined) return 'standard';
  if (message.type === 'report') {
    const where = { site, url: pageOf(url) ?? pageOf(tab.url) ?? '' };
    const batch = { ...where, id: message.batch, time: Date.now(), findings: message.findings };
    await logFor(tab.incognito).update((log) => withBatch(log, batch));
  }
  // Also on a hello: a page that comes back from the back-forward cache brings its count along.
  void showCount(tab.id);
  return frameMode(await settingsFor(tab.incognito), site, siteOf(url));
}
