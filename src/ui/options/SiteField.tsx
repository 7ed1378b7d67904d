import type { VNode } from 'preact';

interface Props {
  label: string;
  /** The id of the element that says what is wrong with it. */
  problemId: string;
  invalid: boolean;
}

/** Where a site is typed. Its form reads it as `site`. */
export function SiteField({ label, problemId, invalid }: Props): VNode {
  return (
    <input
      class="field wide"
      name="site"
      placeholder="example.com"
      aria-label={label}
      aria-invalid={invalid}
      aria-describedby={problemId}
      autocomplete="off"
      autocapitalize="none"
      inputMode="url"
      spellcheck={false}
    />
  );
}
