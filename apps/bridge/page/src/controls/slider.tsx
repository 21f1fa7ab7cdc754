import type { VNode } from 'preact';
import { showValue } from '../model/wording.js';
import { type LabelledProps, useWrite } from './use-write.js';

interface Props extends LabelledProps {
  /** Of the same lamp, for the track of its saturation. */
  readonly hue: number;
}

/** It writes when it is let go, so that a blind does not chase the finger. */
export function Slider({ characteristic, name, label, disabled, hue }: Props): VNode {
  const { value, preview, release, send } = useWrite(characteristic);
  const { minValue, maxValue, minStep, format } = characteristic;
  const share = (Number(value) - Number(minValue)) / (Number(maxValue) - Number(minValue));
  const shown = showValue(characteristic, value);
  return (
    <div class="row wide">
      <span class="label">{label}</span>
      <span class="value">{shown}</span>
      <input
        type="range"
        data-track={characteristic.name}
        style={{ '--share': String(share), '--hue': String(hue) }}
        aria-label={name}
        aria-valuetext={shown}
        min={minValue}
        max={maxValue}
        step={minStep ?? (format === 'float' ? 'any' : 1)}
        value={Number(value)}
        disabled={disabled}
        onInput={({ currentTarget }) => preview(currentTarget.valueAsNumber)}
        // A drag that ends where it began gives no change event.
        onPointerUp={release}
        onPointerCancel={release}
        onChange={({ currentTarget }) => send(currentTarget.valueAsNumber)}
      />
    </div>
  );
}
