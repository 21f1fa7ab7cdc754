// The rules for adding a handler or a listener, which are the same on every part.
import type { HandlerOptions, ListenerOptions } from './parts.js';
import { mistake, type Part } from './reporting.js';

export function setHandler<Key extends string>(
  part: Part,
  holder: { [K in Key]?: unknown },
  key: Key,
  handler: unknown,
  options: HandlerOptions | undefined,
): void {
  if (typeof handler !== 'function')
    throw mistake(part, 'INVALID_ARGUMENT', `${key} needs a function`);
  if (holder[key] && !options?.replace) {
    throw mistake(
      part,
      'DUPLICATE_HANDLER',
      `it has an ${key} handler; pass { replace: true } to replace it`,
    );
  }
  holder[key] = handler;
}

/** Lists are replaced and never changed, so a listener may leave while it is being called. */
export function addListener<Key extends string, Listener>(
  holder: NoInfer<{ [K in Key]?: readonly Listener[] }>,
  key: Key,
  listener: Listener,
  { signal }: ListenerOptions = {},
): void {
  if (signal?.aborted) return;
  holder[key] = [...(holder[key] ?? []), listener];
  signal?.addEventListener('abort', () => {
    holder[key] = holder[key]?.toSpliced(holder[key].indexOf(listener), 1);
  });
}
