import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Characteristic } from '../bridge/home.js';
import { toCelsius, toFahrenheit, usesFahrenheit } from '../model/temperature.js';
import { showValue } from '../model/wording.js';
import { type LabelledProps, useWrite } from './use-write.js';

/** A finger that has moved this far has shown its direction. */
const SLOP_PX = 8;

interface Props extends LabelledProps {
  /** Of the same lamp, for the track of its saturation. */
  readonly hue: number;
}

interface Gesture {
  readonly start: Touch;
  kind: 'undecided' | 'drag' | 'scroll';
}

/**
 * It writes when it is let go, so that a blind does not chase the finger. A browser moves the thumb
 * at the first touch and reports a change at the last, even if the finger scrolled the page.
 */
export function Slider({ characteristic, name, label, disabled, hue }: Props): VNode {
  const writing = useWrite(characteristic);
  const [dragged, setDragged] = useState<number>();
  const gesture = useRef<Gesture | undefined>(undefined);
  const { min, max, step, toPosition, toValue } = scaleOf(characteristic);
  const value = dragged ?? writing.value;
  const position = value === null ? min : toPosition(Number(value));
  const shown = showValue(characteristic, value);

  const scroll = (): void => {
    if (gesture.current) gesture.current.kind = 'scroll';
    setDragged(undefined);
  };
  const move = ({ touches: [touch] }: TouchEvent): void => {
    if (!touch || gesture.current?.kind !== 'undecided') return;
    const across = Math.abs(touch.clientX - gesture.current.start.clientX);
    const down = Math.abs(touch.clientY - gesture.current.start.clientY);
    if (down > SLOP_PX && down > across) scroll();
    else if (across > SLOP_PX) gesture.current.kind = 'drag';
  };
  // The change event follows the end of the touch. A drag that ends where it began has none.
  const finish = (): void =>
    void setTimeout(() => {
      gesture.current = undefined;
      setDragged(undefined);
    });
  const take = (input: HTMLInputElement, use: (value: number) => void): void => {
    if (gesture.current?.kind === 'scroll') input.value = String(position);
    else use(toValue(input.valueAsNumber));
  };
  const commit = (chosen: number): void => {
    writing.send(chosen);
    setDragged(undefined);
  };

  return (
    <div class="row wide slider">
      <span class="label">{label}</span>
      <span class="value">{shown}</span>
      <input
        type="range"
        class={value === null ? 'unknown' : undefined}
        data-track={characteristic.name}
        style={{ '--share': String((position - min) / (max - min)), '--hue': String(hue) }}
        aria-label={name}
        aria-valuetext={shown}
        {...{ min, max, step, disabled }}
        value={position}
        onTouchStart={({ targetTouches: [start] }) => {
          gesture.current = start && { start, kind: 'undecided' };
        }}
        onTouchMove={move}
        onPointerCancel={scroll}
        onTouchEnd={finish}
        onTouchCancel={finish}
        onMouseUp={finish}
        onInput={({ currentTarget }) => take(currentTarget, setDragged)}
        onChange={({ currentTarget }) => take(currentTarget, commit)}
      />
    </div>
  );
}

interface Scale {
  readonly min: number;
  readonly max: number;
  readonly step: number | 'any';
  toPosition(value: number): number;
  toValue(position: number): number;
}

/** In Fahrenheit it moves by whole degrees, if the device's own steps are fine enough for that. */
function scaleOf({ minValue, maxValue, minStep, format, unit }: Characteristic): Scale {
  const [min, max] = [Number(minValue), Number(maxValue)];
  const step = Number(minStep) || (format === 'float' ? 'any' : 1);
  if (unit !== 'celsius' || !usesFahrenheit.value || (step !== 'any' && step > 0.5))
    return { min, max, step, toPosition: (value) => value, toValue: (position) => position };
  return {
    min: Math.ceil(toFahrenheit(min)),
    max: Math.floor(toFahrenheit(max)),
    step: 1,
    toPosition: (celsius) => Math.round(toFahrenheit(celsius)),
    toValue: (fahrenheit) => Math.round(toCelsius(fahrenheit) * 100) / 100,
  };
}
