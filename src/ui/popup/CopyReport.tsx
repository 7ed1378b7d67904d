import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SiteReport } from '../../model/messages.ts';
import { t } from '../text.ts';
import { ownerReport } from './owner-report.ts';

export function CopyReport({ report }: { report: SiteReport }): VNode {
  const [label, setLabel] = useState<'copy_report' | 'copied' | 'copy_failed'>('copy_report');
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(ownerReport(report)).then(
      () => setLabel('copied'),
      () => setLabel('copy_failed'),
    );
  return (
    <button
      type="button"
      class="button"
      title={t('copy_report_hint')}
      aria-live="polite"
      onClick={copy}
      onBlur={() => setLabel('copy_report')}
    >
      {t(label)}
    </button>
  );
}
