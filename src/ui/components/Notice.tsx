import type { ComponentChildren, VNode } from 'preact';
import './Notice.css';

const GLYPHS = {
  good: 'M7 12.5l3.3 3.3L17 9',
  warn: 'M12 7v6m0 3.6v.1',
  calm: 'M12 17v-6m0-3.6v-.1',
  quiet: 'M8 12h8',
};

interface Props {
  tone: keyof typeof GLYPHS;
  title: string;
  text: string;
  children?: ComponentChildren;
}

export function Notice({ tone, title, text, children }: Props): VNode {
  return (
    <div class={`notice ${tone}`}>
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <circle cx="12" cy="12" r="11" />
        <path d={GLYPHS[tone]} />
      </svg>
      <div role="status">
        <strong>{title}</strong>
        <p>{text}</p>
      </div>
      {children && <div class="row">{children}</div>}
    </div>
  );
}
