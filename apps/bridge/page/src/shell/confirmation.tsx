import { signal } from '@preact/signals';
import { ShieldAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { Dialog } from './dialog.js';

export interface Question {
  readonly title: string;
  /** What will happen, a sentence each. */
  readonly consequences: readonly string[];
  /** The text of the button that agrees. */
  readonly action?: string | undefined;
}

const asked = signal<Question & { answer(isConfirmed: boolean): void }>();

export function confirm(question: Question): Promise<boolean> {
  asked.peek()?.answer(false);
  return new Promise((answer) => {
    asked.value = { ...question, answer };
  });
}

/** Cancel comes first and has the focus, so a second press of the same key does nothing. */
export function Confirmation(): VNode | null {
  if (!asked.value) return null;
  const { title, consequences, action = 'Confirm', answer } = asked.value;
  const close = (button: string): void => {
    asked.value = undefined;
    answer(button === 'confirm');
  };
  return (
    <Dialog key={answer} label={title} class="confirmation" onClose={close}>
      <span class="glyph">
        <ShieldAlert />
      </span>
      <h2>{title}</h2>
      {consequences.map((text) => (
        <p key={text} class="muted">
          {text}
        </p>
      ))}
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
          {action}
        </button>
      </form>
    </Dialog>
  );
}
