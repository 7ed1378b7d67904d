import type { VNode } from 'preact';

interface Props {
  label: string;
  question: string;
  disabled?: boolean;
  onConfirm(): void;
}

/** For what cannot be undone. */
export function ConfirmButton({ label, question, disabled, onConfirm }: Props): VNode {
  return (
    <button type="button" class="button error" disabled={disabled} onClick={() => confirm(question) && onConfirm()}>
      {label}
    </button>
  );
}
