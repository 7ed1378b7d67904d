import type { GuardStatus, Orders } from '../../model/channel.ts';
import { listEditors } from '../discovery/census.ts';
import { holdsScript, listViews } from '../discovery/views.ts';
import { frame, isOff, noteCaveat, reach, setHost, setOrders } from '../frame/state.ts';
import type { Host } from '../frame/state.ts';
import { undo } from '../page/wrap.ts';
import type { Undoing } from '../page/wrap.ts';
import { settleAllowances } from '../writes/allowances.ts';
import { noticeQuillPage } from '../zones/quill-page.ts';
import { watchFrame } from './watch.ts';

export interface Guard {
  /** The orders hold from now on. Runs none of the page's code, and wraps nothing: `follow` does that. */
  obey(orders: Orders, strayRule?: boolean): void;
  /** Starts or stands down, as the orders say. Until there are any, they say Standard. */
  follow(): void;
  status(): GuardStatus;
}

/** The one guard of this copy of the code, whoever gives the orders. */
export function createGuard(host: Host): Guard {
  const watch: Undoing = [];
  setHost(host);
  return {
    obey: setOrders,
    follow() {
      settleAllowances();
      if (isOff()) return undo(watch);
      if (watch.length === 0) watchFrame(watch);
      if (frame.orders.wholeSite || frame.orders.quillSite) reach('quillPage');
    },
    status() {
      const views = listViews();
      if (!isOff() && views.some(holdsScript)) noteCaveat('mayHaveRun');
      if (views.length > 0) reach('quillContent');
      return { ...frame.caveats, editors: listEditors(), hasView: views.length > 0, quillPage: noticeQuillPage() };
    },
  };
}
