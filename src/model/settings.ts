import * as v from 'valibot';
import { DigestsSchema, RemovedSchema } from './log.ts';
import { storedIn } from './migration.ts';
import { LEVELS } from './mode.ts';
import { isSite, isSitePattern } from './site.ts';

export const SETTINGS_VERSION = 2;
export const MAX_SITES = 3000;
export const MAX_ALLOWANCES = 200;

export const SiteSchema = v.pipe(v.string(), v.check(isSite));
export const SitePatternSchema = v.pipe(v.string(), v.check(isSitePattern));

export const SiteRuleSchema = v.object({
  site: SitePatternSchema,
  enabled: v.boolean(),
  /** Null follows the default. Kept while the site is off, for when it is switched on again. */
  level: v.nullable(v.picklist(LEVELS)),
  wholeSite: v.optional(v.boolean(), false),
});
export type SiteRule = v.InferOutput<typeof SiteRuleSchema>;

/** The parts of one finding, which the reader lets through on one site. */
export const AllowanceSchema = v.object({
  site: SiteSchema,
  digests: v.pipe(DigestsSchema, v.minLength(1)),
  /** Excerpts, for display only. Hostile. */
  removed: v.optional(RemovedSchema, []),
});
export type Allowance = v.InferOutput<typeof AllowanceSchema>;

/** What is stored, and also the settings file. */
export const SettingsSchema = v.object({
  version: v.literal(SETTINGS_VERSION),
  defaultLevel: v.picklist(LEVELS),
  sites: v.pipe(v.array(SiteRuleSchema), v.maxLength(MAX_SITES)),
  allowed: v.pipe(v.array(AllowanceSchema), v.maxLength(MAX_ALLOWANCES)),
});
export type Settings = v.InferOutput<typeof SettingsSchema>;

export const StoredSettingsSchema = storedIn(SettingsSchema, { 1: (settings) => ({ ...settings, allowed: [] }) });

export const DEFAULT_SETTINGS: Settings = {
  version: SETTINGS_VERSION,
  defaultLevel: 'standard',
  sites: [],
  allowed: [],
};

export function defaultRule(site: string): SiteRule {
  return { site, enabled: true, level: null, wholeSite: false };
}

export function withoutSite(settings: Settings, site: string): Settings {
  return { ...settings, sites: settings.sites.filter((rule) => rule.site !== site) };
}

export function withRule(settings: Settings, rule: SiteRule): Settings {
  const sites = [...withoutSite(settings, rule.site).sites, rule];
  return { ...settings, sites: sites.sort((a, b) => a.site.localeCompare(b.site, 'en')) };
}

export function allowanceKey({ site, digests }: Allowance): string {
  return `${site} ${digests.toSorted().join()}`;
}

export function withAllowance(settings: Settings, allowance: Allowance): Settings {
  const others = settings.allowed.filter((other) => allowanceKey(other) !== allowanceKey(allowance));
  return { ...settings, allowed: [...others, allowance] };
}

/** A part that is taken back must stop passing, so every allowance of the site that holds one of them goes. */
export function withoutAllowance(settings: Settings, { site, digests }: Allowance): Settings {
  const overlaps = (other: Allowance): boolean =>
    other.site === site && other.digests.some((digest) => digests.includes(digest));
  return { ...settings, allowed: settings.allowed.filter((other) => !overlaps(other)) };
}
