import type { VNode } from 'preact';
import type { Unreadable } from '../../model/messages.ts';
import type { Change } from '../background.ts';
import { Notice } from '../components/Notice.tsx';
import { t } from '../text.ts';
import { ConfirmButton } from './ConfirmButton.tsx';
import { download } from './download.ts';

export function UnreadableNotice({ unreadable, change }: { unreadable: Unreadable; change: Change }): VNode {
  const { store, reason, data } = unreadable;
  return (
    <Notice tone="warn" title={t(`unreadable_${store}_${reason}`)} text={t('unreadable_text')}>
      <button
        type="button"
        class="button"
        onClick={() => download(`blotter-${store}-unreadable.json`, 'application/json', JSON.stringify(data))}
      >
        {t('save_copy')}
      </button>
      <ConfirmButton
        label={t('discard')}
        question={t('discard_question')}
        onConfirm={() => change({ type: 'discard-unreadable', store })}
      />
    </Notice>
  );
}
