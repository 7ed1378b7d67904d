import { render } from 'preact';
import type { VNode } from 'preact';
import './base.css';
import { t } from './text.ts';

export function mount(page: VNode, title: string): void {
  document.documentElement.lang = t('language');
  document.title = title;
  render(page, document.body);
}
