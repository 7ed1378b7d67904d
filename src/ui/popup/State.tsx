/** What the popup says of the page. It says "Protected" only when there is nothing to warn of. */
import type { VNode } from 'preact';
import browser from 'webextension-polyfill';
import { MAX_COUNTED } from '../../model/channel.ts';
import type { SiteReport } from '../../model/messages.ts';
import type { Ruling } from '../../model/rulebook.ts';
import type { SiteRule } from '../../model/settings.ts';
import { GrantAccess } from '../components/GrantAccess.tsx';
import { Notice } from '../components/Notice.tsx';
import { t } from '../text.ts';

interface Props {
  report: SiteReport;
  save(rule: SiteRule): void;
}

const shown = (count: number): string | number => (count < MAX_COUNTED ? count : `${MAX_COUNTED - 1}+`);

async function reloadTab(): Promise<void> {
  await browser.tabs.reload();
  close();
}

function Reload({ state }: { state: 'partial' | 'late' }): VNode {
  return (
    <Notice tone="warn" title={t(`state_${state}`)} text={t(`state_${state}_text`)}>
      <button type="button" class="button" onClick={reloadTab}>
        {t('reload_tab')}
      </button>
    </Notice>
  );
}

/** The offer is for the site of the frame where it happened, which need not be the tab's. */
function Unguarded({ report, save }: Props): VNode {
  const offers = report.unguardedSites.filter(({ rule, managed }) => !rule.wholeSite && !managed.wholeSite);
  const offer = ({ own }: Ruling): VNode => (
    <button key={own.site} type="button" class="button" onClick={() => save({ ...own, wholeSite: true })}>
      {own.site === report.rule.site ? t('whole_site') : t('whole_site_for', own.site)}
    </button>
  );
  return (
    <Notice tone="warn" title={t('state_unguarded')} text={t('state_unguarded_text')}>
      {offers.length > 0 && offers.map(offer)}
    </Notice>
  );
}

/** On a Quill page with no editor or view, a post may have come from the server with nothing to mark it as one. */
const mayHoldServedPosts = ({ fromServer, quillPage, editors, hasView }: SiteReport): boolean =>
  fromServer || (quillPage && editors.length === 0 && !hasView);

/** There is nothing to warn of. That is an all-clear only where all Quill content came through the guard. */
function Calm({ report }: Pick<Props, 'report'>): VNode {
  const { rule, editors, hasView, quillPage, fromServer, count, allowed } = report;
  if (count > 0) {
    const title = count === 1 ? t('state_blocked_one') : t('state_blocked', shown(count));
    return (
      <Notice
        tone="good"
        title={title}
        text={t(mayHoldServedPosts(report) ? 'state_blocked_server_text' : 'state_blocked_text')}
      />
    );
  }
  if (fromServer) return <Notice tone="calm" title={t('state_from_server')} text={t('state_from_server_text')} />;
  if (editors.length > 0 || hasView) {
    // What is allowed passes without a finding.
    const text = t(allowed.length > 0 ? 'state_protected_allowed_text' : 'state_protected_text');
    return <Notice tone="good" title={t('state_protected')} text={text} />;
  }
  if (rule.wholeSite) return <Notice tone="good" title={t('state_whole_site')} text={t('state_whole_site_text')} />;
  if (quillPage) return <Notice tone="calm" title={t('state_quill_page')} text={t('state_quill_page_text')} />;
  return <Notice tone="quiet" title={t('state_no_editor')} text={t('state_no_editor_text')} />;
}

export function State({ report, save }: Props): VNode {
  const { rule, unanswered, mayHaveRun, partial, late, unguarded, outOfReach, count } = report;
  if (!rule.enabled) return <Notice tone="quiet" title={t('state_off')} text={t('state_off_text')} />;
  if (unanswered) return <Notice tone="quiet" title={t('state_unanswered')} text={t('state_unanswered_text')} />;
  if (!mayHaveRun && !partial && !late && unguarded.length === 0 && !outOfReach) return <Calm report={report} />;
  return (
    <>
      {mayHaveRun && <Notice tone="warn" title={t('state_may_have_run')} text={t('state_may_have_run_text')} />}
      {late ? <Reload state="late" /> : partial && !mayHaveRun && <Reload state="partial" />}
      {unguarded.length > 0 && <Unguarded report={report} save={save} />}
      {outOfReach && <GrantAccess state="out_of_reach" />}
      {count > 0 && <p>{t('blocked_here', shown(count))}</p>}
      {count > 0 && mayHoldServedPosts(report) && <p class="muted">{t('from_server_note')}</p>}
    </>
  );
}
