import { findingKey } from '../model/finding.ts';
import type { CountedFinding } from '../model/finding.ts';
import type { Entry, Log } from '../model/log.ts';

const MAX_ENTRIES = 2000;
/** Leaves room under 2 MB for the batch names and the settings. */
const MAX_BYTES = 1_700_000;
const REMEMBERED_BATCHES = 200;

interface Batch {
  id: string;
  site: string;
  url: string;
  time: number;
  findings: CountedFinding[];
}

/** At least what a browser charges: Chrome stores `<` as a six-byte escape. */
function bytesOf(entry: Entry): number {
  const json = JSON.stringify(entry);
  return json.length + 5 * (json.match(/[^ -;=-~]/g)?.length ?? 0);
}

/** Takes from whichever site holds the most, oldest first, so that one site's flood spares the others' entries. */
function trim(entries: Entry[]): Entry[] {
  const sites = new Map<string, { held: [Entry, number][]; bytes: number }>();
  let bytes = 0;
  for (const entry of entries) {
    const share = sites.get(entry.site) ?? { held: [], bytes: 0 };
    const size = bytesOf(entry);
    share.held.push([entry, size]);
    share.bytes += size;
    bytes += size;
    sites.set(entry.site, share);
  }
  const shares = [...sites.values()];
  const dropped = new Set<Entry>();
  while (bytes > MAX_BYTES || entries.length - dropped.size > MAX_ENTRIES) {
    const weight = (share: (typeof shares)[number]): number => (bytes > MAX_BYTES ? share.bytes : share.held.length);
    const largest = shares.reduce((most, share) => (weight(share) >= weight(most) ? share : most));
    const [entry, size] = largest.held.pop() as [Entry, number];
    dropped.add(entry);
    largest.bytes -= size;
    bytes -= size;
  }
  return entries.filter((entry) => !dropped.has(entry));
}

export function withBatch(log: Log, { id, site, url, time, findings }: Batch): Log {
  if (log.batches.includes(id)) return log;
  const keyOf = (finding: CountedFinding, where: string): string => `${where} ${findingKey(finding)}`;
  // Oldest first here, so that setting a key anew moves its entry to the front of the log.
  const entries = new Map(log.entries.toReversed().map((entry) => [keyOf(entry, entry.site), entry]));
  for (const finding of findings) {
    const key = keyOf(finding, site);
    const earlier = entries.get(key);
    entries.delete(key);
    const count = finding.count + (earlier?.count ?? 0);
    entries.set(key, { ...finding, site, url, count, firstSeen: earlier?.firstSeen ?? time, lastSeen: time });
  }
  return {
    ...log,
    entries: trim([...entries.values()].reverse()),
    batches: [id, ...log.batches].slice(0, REMEMBERED_BATCHES),
  };
}
