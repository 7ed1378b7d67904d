import * as v from 'valibot';
import { LEVELS } from './mode.ts';
import type { Level, Mode } from './mode.ts';
import { isSite } from './site.ts';

export const SETTINGS_VERSION = 1;
const MAX_SITES = 3000;

export const SiteSchema = v.pipe(v.string(), v.check(isSite));

export const SiteRuleSchema = v.object({
  site: SiteSchema,
  enabled: v.boolean(),
  /** Null follows the default. Kept while the site is off, for when it is switched on again. */
  level: v.nullable(v.picklist(LEVELS)),
});
export type SiteRule = v.InferOutput<typeof SiteRuleSchema>;

/** What is stored, and also the settings file. */
export const SettingsSchema = v.object({
  version: v.literal(SETTINGS_VERSION),
  defaultLevel: v.picklist(LEVELS),
  sites: v.pipe(v.array(SiteRuleSchema), v.maxLength(MAX_SITES)),
});
export type Settings = v.InferOutput<typeof SettingsSchema>;

export const DEFAULT_SETTINGS: Settings = { version: SETTINGS_VERSION, defaultLevel: 'standard', sites: [] };

export function ruleFor({ sites }: Settings, site: string): SiteRule {
  return sites.find((rule) => rule.site === site) ?? { site, enabled: true, level: null };
}

export function levelOf(settings: Settings, rule: SiteRule): Level {
  return rule.level ?? settings.defaultLevel;
}

export function modeOf(settings: Settings, site: string): Mode {
  const rule = ruleFor(settings, site);
  return rule.enabled ? levelOf(settings, rule) : 'off';
}

/** A frame is off if either site is, and else as strict as the stricter of the two. */
export function frameMode(settings: Settings, tabSite: string, frameSite = tabSite): Mode {
  const modes = [modeOf(settings, tabSite), modeOf(settings, frameSite)];
  return modes.includes('off') ? 'off' : modes.includes('strict') ? 'strict' : 'standard';
}

export function withoutSite(settings: Settings, site: string): Settings {
  return { ...settings, sites: settings.sites.filter((rule) => rule.site !== site) };
}

export function withRule(settings: Settings, rule: SiteRule): Settings {
  const sites = [...withoutSite(settings, rule.site).sites, rule];
  return { ...settings, sites: sites.sort((a, b) => a.site.localeCompare(b.site, 'en')) };
}
