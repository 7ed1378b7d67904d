import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { parseSite } from '../../model/site.ts';
import type { Change } from '../background.ts';
import { t } from '../text.ts';
import { SiteField } from './SiteField.tsx';

export function AddQuillSite({ change }: { change: Change }): VNode {
  const [problem, setProblem] = useState('');
  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    const typed = parseSite(new FormData(form).get('site') as string);
    const hasWildcard = 'site' in typed ? typed.site.startsWith('*') : typed.problem === 'wildcard';
    if (hasWildcard) return setProblem(t('quill_site_wildcard'));
    if ('problem' in typed) return setProblem(t(`site_${typed.problem}`));
    setProblem('');
    form.reset();
    await change({ type: 'add-quill-site', site: typed.site });
  }
  return (
    <form class="row" onSubmit={add}>
      <SiteField label={t('quill_site_to_add')} problemId="quill-site-problem" invalid={problem !== ''} />
      <button class="button primary">{t('remember_site')}</button>
      <p id="quill-site-problem" class="error outcome" role="alert">
        {problem}
      </p>
    </form>
  );
}
