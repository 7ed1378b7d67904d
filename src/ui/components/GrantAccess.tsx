import type { VNode } from 'preact';
import browser from 'webextension-polyfill';
import { WEB_PAGES } from '../../model/site.ts';
import { t } from '../text.ts';
import { Notice } from './Notice.tsx';

export function GrantAccess(): VNode {
  return (
    <Notice tone="warn" title={t('state_withheld')} text={t('state_withheld_text')}>
      <button
        type="button"
        class="button primary"
        onClick={() => browser.permissions.request({ origins: [WEB_PAGES] })}
      >
        {t('grant_access')}
      </button>
    </Notice>
  );
}
