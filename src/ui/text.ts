import browser from 'webextension-polyfill';
import type messages from '../../_locales/en/messages.json';
import type { Entry } from '../model/log.ts';

type Hyphenated<Name> = Name extends `${infer Head}_${infer Tail}` ? `${Head}${'_' | '-'}${Hyphenated<Tail>}` : Name;

/** A string from `_locales`. The type checker knows their names; hyphens stand for underscores. */
export function t(name: Hyphenated<keyof typeof messages>, ...values: (string | number)[]): string {
  // Filled in here, in one pass: a `$1` inside a value must stay as it is.
  const template = browser.i18n.getMessage(name.replaceAll('-', '_'), ['{1}', '{2}']);
  return template.replace(/\{([12])\}/g, (_, place: string) => values[Number(place) - 1]?.toLocaleString() ?? '');
}

/** "Blocked a script in a mention" */
export function headlineOf({ threat, surface }: Entry): string {
  return t(`threat_${threat}`, t(`where_${surface}`));
}

const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

export function timeAgo(time: number): string {
  const elapsed = Date.now() - time;
  const [unit, length] = UNITS.find(([, span]) => elapsed >= span) ?? [];
  if (!unit) return t('just_now');
  return new Intl.RelativeTimeFormat(t('language'), { numeric: 'auto' }).format(-Math.floor(elapsed / length), unit);
}
