import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../bridge/api.js';
import { type Characteristic, write } from '../bridge/home.js';
import type { JsonValue } from '../bridge/shapes.js';
import { notify } from '../shell/notices.js';

/** How long a written value stays on show while its change event is awaited. */
const SETTLE_MS = 600;

export interface Writing {
  /** What the user has asked for, until the bridge has answered; else the bridge's value. */
  readonly value: JsonValue | null;
  /** Shows a value without writing it, as during a drag. */
  preview(value: JsonValue): void;
  /** Ends a preview, unless a write follows. */
  release(): void;
  send(value: JsonValue): void;
}

/** One write is under way at a time, and of those that wait only the last is sent. */
export function useWrite(characteristic: Characteristic): Writing {
  const [pending, setPending] = useState<JsonValue>();
  const { current: queue } = useRef<{ busy?: boolean; next?: JsonValue; timer?: number }>({});
  useEffect(() => () => clearTimeout(queue.timer), [queue]);

  const preview = (value: JsonValue): void => {
    clearTimeout(queue.timer);
    setPending(value);
  };
  const drain = async (value: JsonValue): Promise<void> => {
    Object.assign(queue, { busy: true, next: undefined });
    const delay = await write(characteristic, value).then(
      () => SETTLE_MS,
      (error: unknown) => {
        notify(messageOf(error));
        return 0;
      },
    );
    if (queue.next !== undefined) return drain(queue.next);
    queue.busy = false;
    const settle = (): void => setPending((shown) => (shown === value ? undefined : shown));
    queue.timer = window.setTimeout(settle, delay);
  };
  const send = (value: JsonValue): void => {
    preview(value);
    if (queue.busy) queue.next = value;
    else void drain(value);
  };
  const release = (): void => {
    clearTimeout(queue.timer);
    if (!queue.busy) queue.timer = window.setTimeout(() => setPending(undefined), SETTLE_MS);
  };
  return { value: pending ?? characteristic.current.value, preview, release, send };
}

export interface InputProps {
  readonly characteristic: Characteristic;
  /** For a screen reader, which meets it away from its tile. */
  readonly name: string;
  readonly disabled: boolean;
}

export interface LabelledProps extends InputProps {
  readonly label: string;
}
