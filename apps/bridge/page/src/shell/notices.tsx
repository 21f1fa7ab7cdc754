import { signal } from '@preact/signals';
import { CircleAlert, CircleCheck } from 'lucide-preact';
import type { VNode } from 'preact';
import { messageOf } from '../bridge/api.js';
import { inPlainWords } from '../model/wording.js';

const SHOWN_MS = { good: 3000, bad: 8000 };

const notice = signal<{ readonly message: string; readonly isGood: boolean }>();
let timer: number | undefined;

/** Says how something that the user asked for has ended. */
export function notify(message: string, { isGood = false } = {}): void {
  notice.value = { message, isGood };
  clearTimeout(timer);
  timer = window.setTimeout(
    () => {
      notice.value = undefined;
    },
    SHOWN_MS[isGood ? 'good' : 'bad'],
  );
}

export function notifyFailure(error: unknown): void {
  notify(inPlainWords(messageOf(error)));
}

export function Notices(): VNode {
  return (
    <div class="notices" role="alert">
      {notice.value && (
        <p>
          {notice.value.isGood ? <CircleCheck /> : <CircleAlert />}
          {notice.value.message}
        </p>
      )}
    </div>
  );
}
