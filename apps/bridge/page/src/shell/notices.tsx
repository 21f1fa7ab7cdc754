import { signal } from '@preact/signals';
import { CircleAlert } from 'lucide-preact';
import type { VNode } from 'preact';

const SHOWN_MS = 8000;

const notice = signal<string>();
let timer: number | undefined;

/** Says that something the user asked for has failed. */
export function notify(message: string): void {
  notice.value = message;
  clearTimeout(timer);
  timer = window.setTimeout(() => {
    notice.value = undefined;
  }, SHOWN_MS);
}

export function Notices(): VNode {
  return (
    <div class="notices" role="alert">
      {notice.value && (
        <p>
          <CircleAlert />
          {notice.value}
        </p>
      )}
    </div>
  );
}
