import { EMPTY_LOG } from '../model/log.ts';
import type { Overview, Request } from '../model/messages.ts';
import { withoutSite, withRule } from '../model/settings.ts';
import { changeSettings } from './settings.ts';
import { privateStores, stores } from './stores.ts';
import { reportOn } from './tab-report.ts';

async function overview(): Promise<Overview> {
  const read = { settings: await stores.settings.read(), log: await stores.log.read() };
  const unreadable = (['settings', 'log'] as const).flatMap((store) => {
    const found = read[store].unreadable;
    return found ? { store, ...found } : [];
  });
  return { settings: read.settings.value, entries: read.log.value.entries, unreadable };
}

export function answerRequest(request: Request): Promise<unknown> {
  switch (request.type) {
    case 'get-tab':
      return reportOn(request.tabId);
    case 'get-overview':
      return overview();
    case 'set-site':
      return changeSettings((settings) => withRule(settings, request.rule), request.incognito);
    case 'remove-site':
      return changeSettings((settings) => withoutSite(settings, request.site));
    case 'set-default':
      return changeSettings((settings) => ({ ...settings, defaultLevel: request.level }));
    case 'import-settings':
      return changeSettings(() => request.settings);
    case 'clear-log':
      return Promise.all([stores, privateStores].map(({ log }) => log.update(() => EMPTY_LOG)));
    case 'discard-unreadable':
      return stores[request.store].discardUnreadable();
  }
}
