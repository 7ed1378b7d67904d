import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { LEVELS } from '../../model/mode.ts';
import type { Rulebook } from '../../model/rulebook.ts';
import type { SiteRule } from '../../model/settings.ts';
import { parseSite } from '../../model/site.ts';
import { t } from '../text.ts';
import { LevelOptions } from './LevelOptions.tsx';
import { SiteField } from './SiteField.tsx';

export function AddSite({ rulebook, save }: { rulebook: Rulebook; save(rule: SiteRule): Promise<boolean> }): VNode {
  const [problem, setProblem] = useState('');
  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    const fields = new FormData(form);
    const typed = parseSite(fields.get('site') as string);
    if ('problem' in typed) return setProblem(t(`site_${typed.problem}`));
    const { own, rule, managed, ...inForce } = rulebook.rulingOn(typed.site);
    const level = LEVELS.find((choice) => choice === fields.get('mode'));
    const enabled = level !== undefined;
    if ((managed.enabled && enabled !== rule.enabled) || (managed.level && enabled && level !== inForce.level))
      return setProblem(t('site_managed'));
    setProblem('');
    form.reset();
    await save({ ...own, enabled, level: level ?? own.level });
  }
  return (
    <form class="row" onSubmit={add}>
      <SiteField label={t('site_to_add')} problemId="site-problem" invalid={problem !== ''} />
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
