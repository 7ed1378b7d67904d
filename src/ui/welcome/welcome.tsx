import type { VNode } from 'preact';
import browser from 'webextension-polyfill';
import { WEB_PAGES } from '../../model/site.ts';
import { useLive } from '../background.ts';
import { GrantAccess } from '../components/GrantAccess.tsx';
import { Logo } from '../components/Logo.tsx';
import { Notice } from '../components/Notice.tsx';
import { mount } from '../mount.tsx';
import { t } from '../text.ts';

const hasAccess = (): Promise<boolean> => browser.permissions.contains({ origins: [WEB_PAGES] });

function Welcome(): VNode {
  const { data: granted } = useLive(hasAccess);
  return (
    <main class="page stack">
      <header class="row">
        <Logo size={44} />
        <h1>{t('welcome_title')}</h1>
      </header>
      {granted === true && <Notice tone="good" title={t('welcome_ready')} text={t('welcome_ready_text')} />}
      {granted === false && <GrantAccess />}
      {(['what', 'switch', 'privacy'] as const).map((topic) => (
        <section key={topic}>
          <h2>{t(`welcome_${topic}`)}</h2>
          <p>{t(`welcome_${topic}_text`)}</p>
        </section>
      ))}
    </main>
  );
}

mount(<Welcome />, t('welcome_title'));
