import type { VNode } from 'preact';
import type { SiteReport } from '../../model/messages.ts';
import type { SiteRule } from '../../model/settings.ts';
import type { Change } from '../background.ts';
import { Entries } from '../components/Entries.tsx';
import { LevelChoice } from '../components/LevelChoice.tsx';
import { Notice } from '../components/Notice.tsx';
import { WholeSite } from '../components/WholeSite.tsx';
import { t } from '../text.ts';
import { Editors } from './Editors.tsx';
import { State } from './State.tsx';

interface Props {
  report: SiteReport;
  save(rule: SiteRule): void;
  change: Change;
}

export function SiteDetails({ report, save, change }: Props): VNode {
  const { rule, own, managed, level, editors, entries, allowed, incognito, quillSite, storageTrouble } = report;
  return (
    <>
      <State report={report} save={save} />
      {rule.enabled && quillSite && <p class="muted">{t(`quill_site_${quillSite}`)}</p>}
      {storageTrouble && <Notice tone="warn" title={t('storage_trouble')} text={t('storage_trouble_text')} />}
      {rule.enabled && (
        <>
          <LevelChoice
            label={t('level_for_site')}
            level={level}
            disabled={managed.level}
            onChange={(chosen) => save({ ...own, level: chosen })}
          />
          <div>
            <WholeSite
              checked={rule.wholeSite}
              disabled={managed.wholeSite}
              onChange={(wholeSite) => save({ ...own, wholeSite })}
            />
            <p id="whole-site-hint" class="muted">
              {t('whole_site_hint')}
            </p>
          </div>
        </>
      )}
      {managed.enabled && <p class="muted">{t('managed_controls')}</p>}
      {incognito && <p class="muted">{t('private_window')}</p>}
      {rule.enabled && editors.length > 0 && <Editors editors={editors} />}
      {entries.length > 0 && (
        <section class="site-log">
          <h2>{t('site_log')}</h2>
          <Entries
            entries={entries}
            pageSize={20}
            allowing={{ allowed, locked: managed.allowances, incognito, change }}
          />
        </section>
      )}
    </>
  );
}
