import { signal } from '@preact/signals';
import { ShieldAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { Dialog } from './dialog.js';

interface Question {
  readonly subject: string;
  readonly label: string;
  readonly choice: string;
  act(): void;
}

const question = signal<Question>();

export function confirmThen(next: Question): void {
  question.value = next;
}

/** Cancel comes first and has the focus, so a second press of the same key does nothing. */
export function Confirmation(): VNode | null {
  if (!question.value) return null;
  const { subject, label, choice, act } = question.value;
  const close = (answer: string): void => {
    question.value = undefined;
    if (answer === 'confirm') act();
  };
  return (
    <Dialog label={`Confirm: ${subject}`} class="confirmation" onClose={close}>
      <span class="glyph">
        <ShieldAlert />
      </span>
      <h2>
        {subject}: {choice}?
      </h2>
      <p class="muted">The {label.toLowerCase()} changes as soon as you confirm.</p>
      <form method="dialog">
        <button type="submit" class="button">
          Cancel
        </button>
        <button
          type="submit"
          class="button primary"
          value="confirm"
          // The second half of a double tap may land here.
          onClick={(event) => event.detail > 1 && event.preventDefault()}
        >
          Confirm
        </button>
      </form>
    </Dialog>
  );
}
