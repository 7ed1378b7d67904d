import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LEVELS } from '../../model/mode.ts';
import { ruleFor } from '../../model/settings.ts';
import type { Settings, SiteRule } from '../../model/settings.ts';
import { parseSite } from '../../model/site.ts';
import type { Change } from '../background.ts';
import { LevelChoice } from '../components/LevelChoice.tsx';
import { Switch } from '../components/Switch.tsx';
import { t } from '../text.ts';

type Save = (rule: SiteRule) => Promise<boolean>;

function LevelOptions(): VNode[] {
  return LEVELS.map((level) => (
    <option key={level} value={level}>
      {t(`level_${level}`)}
    </option>
  ));
}

function AddSite({ settings, save }: { settings: Settings; save: Save }): VNode {
  const [problem, setProblem] = useState('');
  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    const fields = new FormData(form);
    const typed = parseSite(fields.get('site') as string);
    if ('problem' in typed) return setProblem(t(`site_${typed.problem}`));
    setProblem('');
    const rule = ruleFor(settings, typed.site);
    const level = LEVELS.find((choice) => choice === fields.get('mode'));
    form.reset();
    await save({ ...rule, enabled: level !== undefined, level: level ?? rule.level });
  }
  return (
    <form class="row" onSubmit={add}>
      <input
        class="field wide"
        name="site"
        placeholder="example.com"
        aria-label={t('site_to_add')}
        aria-invalid={problem !== ''}
        aria-describedby="site-problem"
        autocomplete="off"
        spellcheck={false}
      />
      <select class="field" name="mode" aria-label={t('mode_to_add')}>
        <option value="off">{t('mode_off')}</option>
        <LevelOptions />
      </select>
      <button class="button primary">{t('add_site')}</button>
      <p id="site-problem" class="error outcome" role="alert">
        {problem}
      </p>
    </form>
  );
}

function SiteRow({ rule, save, remove }: { rule: SiteRule; save: Save; remove(): void }): VNode {
  const { site } = rule;
  return (
    <li class="row">
      <Switch
        label={t('protect_site', site)}
        checked={rule.enabled}
        onChange={(enabled) => save({ ...rule, enabled })}
      />
      <span class="wide">{site}</span>
      <select
        class="field"
        aria-label={t('level_for', site)}
        value={rule.level ?? ''}
        disabled={!rule.enabled}
        onChange={({ currentTarget }) =>
          save({ ...rule, level: LEVELS.find((level) => level === currentTarget.value) ?? null })
        }
      >
        <option value="">{t('level_default')}</option>
        <LevelOptions />
      </select>
      <button type="button" class="button" aria-label={t('remove_site', site)} onClick={remove}>
        {t('remove')}
      </button>
    </li>
  );
}

export function Sites({ settings, change }: { settings: Settings; change: Change }): VNode {
  const save: Save = (rule) => change({ type: 'set-site', rule, incognito: false });
  return (
    <>
      <section class="stack">
        <h2>{t('default_level')}</h2>
        <LevelChoice
          label={t('default_level')}
          level={settings.defaultLevel}
          onChange={(level) => change({ type: 'set-default', level })}
        />
      </section>
      <section class="stack">
        <h2>{t('sites')}</h2>
        <p class="muted">{t('sites_hint')}</p>
        <AddSite settings={settings} save={save} />
        {settings.sites.length > 0 && (
          <ul class="sites stack">
            {settings.sites.map((rule) => (
              <SiteRow
                key={rule.site}
                rule={rule}
                save={save}
                remove={() => change({ type: 'remove-site', site: rule.site })}
              />
            ))}
          </ul>
        )}
      </section>
    </>
  );
}
