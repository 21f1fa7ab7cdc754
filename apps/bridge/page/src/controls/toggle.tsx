import type { VNode } from 'preact';
import { type InputProps, useWrite } from './use-write.js';

export function Toggle({ characteristic, name, disabled }: InputProps): VNode {
  const { value, send } = useWrite(characteristic);
  return (
    <button
      type="button"
      role="switch"
      class={value === null ? 'toggle unknown' : 'toggle'}
      aria-label={name}
      aria-checked={Boolean(value)}
      disabled={disabled}
      onClick={() => send(characteristic.format === 'bool' ? !value : Number(!value))}
    />
  );
}
