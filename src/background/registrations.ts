import type { Scripting } from 'webextension-polyfill';
import type { Mode } from '../model/mode.ts';
import { levelOf } from '../model/settings.ts';
import type { Settings } from '../model/settings.ts';
import { WEB_PAGES } from '../model/site.ts';

interface ScriptFiles {
  guard: string;
  bridge: string;
  strict: string;
}

/** A match list may not be empty, and a script that stays registered can be updated with no gap. */
const NOWHERE = '*://nowhere.invalid/*';

export function bridgeFiles({ strict, bridge }: ScriptFiles, mode: Mode): string[] {
  return mode === 'strict' ? [strict, bridge] : [bridge];
}

/** Modes as match lists: a site that is off gets no script, and Strict is known at once. */
export function registrationsFor(settings: Settings, files: ScriptFiles): Scripting.RegisteredContentScript[] {
  const sitesIn = (wanted: (mode: Mode) => boolean): string[] => [
    NOWHERE,
    ...settings.sites
      .filter((rule) => wanted(rule.enabled ? levelOf(settings, rule) : 'off'))
      .map(({ site }) => `*://${site}/*`),
  ];
  const everyFrame = { runAt: 'document_start', allFrames: true, matchOriginAsFallback: true } as const;
  const bridgeFor = (level: Mode): Scripting.RegisteredContentScript => ({
    ...everyFrame,
    id: `2-bridge-${level}`,
    js: bridgeFiles(files, level),
    matches: level === settings.defaultLevel ? [WEB_PAGES] : sitesIn((mode) => mode === level),
    excludeMatches: sitesIn((mode) => mode !== level),
  });
  return [
    // First, by place and by name: a blank frame has a body from the start, and its bridge will not wait.
    {
      ...everyFrame,
      id: '1-guard',
      js: [files.guard],
      world: 'MAIN',
      matches: [WEB_PAGES],
      excludeMatches: sitesIn((mode) => mode === 'off'),
    },
    bridgeFor('standard'),
    bridgeFor('strict'),
  ];
}
