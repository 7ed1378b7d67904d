import type { VNode } from 'preact';
import browser from 'webextension-polyfill';
import type { SiteReport } from '../../model/messages.ts';
import type { Level } from '../../model/mode.ts';
import { Entries } from '../components/Entries.tsx';
import { LevelChoice } from '../components/LevelChoice.tsx';
import { Notice } from '../components/Notice.tsx';
import { t } from '../text.ts';
import { Editors } from './Editors.tsx';

async function reloadTab(): Promise<void> {
  await browser.tabs.reload();
  close();
}

function State({ report: { rule, editors, hasView, count } }: { report: SiteReport }): VNode {
  if (!rule.enabled) return <Notice tone="quiet" title={t('state_off')} text={t('state_off_text')} />;
  if (editors.some(({ complete }) => !complete)) {
    return (
      <Notice tone="warn" title={t('state_partial')} text={t('state_partial_text')}>
        <button type="button" class="button" onClick={reloadTab}>
          {t('reload_tab')}
        </button>
      </Notice>
    );
  }
  if (count > 0) {
    const title = count === 1 ? t('state_blocked_one') : t('state_blocked', count);
    return <Notice tone="good" title={title} text={t('state_blocked_text')} />;
  }
  if (editors.length > 0 || hasView)
    return <Notice tone="good" title={t('state_protected')} text={t('state_protected_text')} />;
  return <Notice tone="quiet" title={t('state_no_editor')} text={t('state_no_editor_text')} />;
}

export function SiteDetails({ report, onLevel }: { report: SiteReport; onLevel(level: Level): void }): VNode {
  const { rule, level, editors, entries, incognito, storageTrouble } = report;
  return (
    <>
      <State report={report} />
      {storageTrouble && <Notice tone="warn" title={t('storage_trouble')} text={t('storage_trouble_text')} />}
      {rule.enabled && <LevelChoice label={t('level_for_site')} level={level} onChange={onLevel} />}
      {incognito && <p class="muted">{t('private_window')}</p>}
      {rule.enabled && editors.length > 0 && <Editors editors={editors} />}
      {entries.length > 0 && (
        <section class="site-log">
          <h2>{t('site_log')}</h2>
          <Entries entries={entries} pageSize={20} />
        </section>
      )}
    </>
  );
}
