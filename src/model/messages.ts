import * as v from 'valibot';
import type { EditorStatus } from './channel.ts';
import { CountedFindingSchema } from './log.ts';
import type { Entry } from './log.ts';
import { LEVELS } from './mode.ts';
import type { Level } from './mode.ts';
import { SettingsSchema, SiteRuleSchema, SiteSchema } from './settings.ts';
import type { Settings, SiteRule } from './settings.ts';

/** All that a frame may say. It cannot name a site: the browser does. Both are answered with the frame's mode. */
export const FrameMessageSchema = v.variant('type', [
  v.object({ type: v.literal('hello') }),
  v.object({
    type: v.literal('report'),
    batch: v.pipe(v.string(), v.maxLength(40)),
    findings: v.pipe(v.array(CountedFindingSchema), v.maxLength(1000)),
  }),
]);
export type FrameMessage = v.InferOutput<typeof FrameMessageSchema>;

const StoreNameSchema = v.picklist(['settings', 'log']);
type StoreName = v.InferOutput<typeof StoreNameSchema>;

/** Taken from the extension's own pages only. */
export const RequestSchema = v.variant('type', [
  v.object({ type: v.literal('get-tab'), tabId: v.number() }),
  v.object({ type: v.literal('get-overview') }),
  v.object({ type: v.literal('set-site'), rule: SiteRuleSchema, incognito: v.boolean() }),
  v.object({ type: v.literal('remove-site'), site: SiteSchema }),
  v.object({ type: v.literal('set-default'), level: v.picklist(LEVELS) }),
  v.object({ type: v.literal('import-settings'), settings: SettingsSchema }),
  v.object({ type: v.literal('clear-log') }),
  v.object({ type: v.literal('discard-unreadable'), store: StoreNameSchema }),
]);
export type Request = v.InferOutput<typeof RequestSchema>;

/** Stored data that this version cannot read, and has left as it is. */
export interface Unreadable {
  store: StoreName;
  reason: 'damaged' | 'newer';
  data: unknown;
}

export interface SiteReport {
  access: 'granted';
  rule: SiteRule;
  level: Level;
  incognito: boolean;
  editors: EditorStatus[];
  /** The page shows Quill content with no editor behind it. */
  hasView: boolean;
  count: number;
  entries: Entry[];
  storageTrouble: boolean;
}

export type TabReport = SiteReport | { access: 'restricted' | 'withheld'; site?: string };

export interface Overview {
  settings: Settings;
  entries: Entry[];
  unreadable: Unreadable[];
}

export type Reply<Sent extends Request> = Sent['type'] extends 'get-tab'
  ? TabReport
  : Sent['type'] extends 'get-overview'
    ? Overview
    : unknown;
