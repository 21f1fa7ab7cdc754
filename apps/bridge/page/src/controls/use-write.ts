import { useRef } from 'preact/hooks';
import { type Characteristic, wantedValue, write } from '../bridge/home.js';
import type { JsonValue } from '../bridge/shapes.js';
import { confirm } from '../shell/confirmation.js';
import { notifyFailure } from '../shell/notices.js';

/** How long a written value stays on show while its change event is awaited. */
const SETTLE_MS = 600;

export interface InputProps {
  readonly characteristic: Characteristic;
  /** For a screen reader, which meets it away from its tile. */
  readonly name: string;
  readonly disabled: boolean;
}

export interface LabelledProps extends InputProps {
  readonly label: string;
}

export interface Writing {
  /** What the user has asked for, until the bridge has answered; else the bridge's value. */
  readonly value: JsonValue | null;
  send(value: JsonValue): void;
}

/** One write is under way at a time, and of those that wait only the last is sent. */
export function useWrite(characteristic: Characteristic): Writing {
  const { requested } = characteristic;
  const { current: queue } = useRef<{ busy?: boolean; next?: JsonValue; timer?: number }>({});

  const drain = async (value: JsonValue): Promise<void> => {
    Object.assign(queue, { busy: true, next: undefined });
    const delay = await write(characteristic, value).then(
      () => SETTLE_MS,
      (error: unknown) => {
        notifyFailure(error);
        return 0;
      },
    );
    if (queue.next !== undefined) return drain(queue.next);
    queue.busy = false;
    queue.timer = window.setTimeout(() => {
      requested.value = undefined;
    }, delay);
  };
  const send = (value: JsonValue): void => {
    clearTimeout(queue.timer);
    requested.value = value;
    if (queue.busy) queue.next = value;
    else void drain(value);
  };
  return { value: wantedValue(characteristic), send };
}

/** For a write that may let someone in. */
export function confirmWrite(subject: string, label: string, choice: string): Promise<boolean> {
  const consequences = [`The ${label.toLowerCase()} changes as soon as you confirm.`];
  return confirm({ title: `${subject}: ${choice}?`, consequences });
}
