import * as v from 'valibot';
import { MAX_EXCERPT, MAX_REMOVED, MAX_REMOVED_LENGTH, SURFACES, THREATS } from './finding.ts';
import { MAX_URL } from './site.ts';

export const LOG_VERSION = 1;

const text = (max: number): v.GenericSchema<string> => v.pipe(v.string(), v.maxLength(max));
const time = v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15));

export const CountedFindingSchema = v.object({
  surface: v.picklist(SURFACES),
  threat: v.picklist(THREATS),
  markup: text(MAX_EXCERPT),
  removed: v.pipe(v.array(text(MAX_REMOVED_LENGTH)), v.maxLength(MAX_REMOVED)),
  count: v.pipe(v.number(), v.integer(), v.minValue(1)),
});

const EntrySchema = v.object({
  ...CountedFindingSchema.entries,
  /** The tab's site. */
  site: v.string(),
  /** The page or frame where it was last seen. */
  url: text(MAX_URL),
  firstSeen: time,
  lastSeen: time,
});
export type Entry = v.InferOutput<typeof EntrySchema>;

export const LogSchema = v.object({
  version: v.literal(LOG_VERSION),
  /** Newest first. */
  entries: v.array(EntrySchema),
  /** The latest batches taken in, so that one sent again after a lost reply is not counted twice. */
  batches: v.optional(v.array(v.string()), []),
});
export type Log = v.InferOutput<typeof LogSchema>;

export const EMPTY_LOG: Log = { version: LOG_VERSION, entries: [], batches: [] };
