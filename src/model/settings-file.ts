import * as v from 'valibot';
import { SETTINGS_VERSION, SettingsSchema } from './settings.ts';
import type { Settings } from './settings.ts';
import { parseSite } from './site.ts';

export const MAX_FILE_BYTES = 1024 * 1024;

type FileProblem = 'too-large' | 'empty' | 'encoding' | 'not-json' | 'not-settings' | 'newer' | 'field' | 'repeat';
type ReadResult = { settings: Settings } | { problem: FileProblem; detail?: string };

export function writeSettingsFile(settings: Settings): string {
  return `${JSON.stringify(settings, null, 2)}\n`;
}

/** JSON starts with an ASCII character, so UTF-16 shows by a zero byte even without its mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Someone who edits the file types sites as they would in the form. */
function normaliseSite(key: string, value: unknown): unknown {
  const typed = key === 'site' && typeof value === 'string' ? parseSite(value) : undefined;
  return typed && 'site' in typed ? typed.site : value;
}

export function readSettingsFile(bytes: Uint8Array): ReadResult {
  if (bytes.length > MAX_FILE_BYTES) return { problem: 'too-large' };
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes).trim();
  } catch {
    return { problem: 'encoding' };
  }
  if (!text) return { problem: 'empty' };
  let data: unknown;
  try {
    data = JSON.parse(text, normaliseSite);
  } catch (error) {
    return { problem: 'not-json', detail: (error as Error).message.slice(0, 120) };
  }
  if (!v.is(v.object({ version: v.unknown() }), data) || 'entries' in data) return { problem: 'not-settings' };
  if (Number(data.version) > SETTINGS_VERSION) return { problem: 'newer' };

  const result = v.safeParse(SettingsSchema, data);
  if (!result.success) {
    const [issue] = result.issues;
    return { problem: 'field', detail: `${v.getDotPath(issue)} = ${issue.received.slice(0, 60)}` };
  }
  const sites = result.output.sites.map(({ site }) => site);
  const repeated = sites.find((site, index) => sites.indexOf(site) !== index);
  return repeated ? { problem: 'repeat', detail: repeated } : { settings: result.output };
}
