import { exactInteger } from '../id.js';
import { type CharacteristicProps, maximumOf, minimumOf } from './props.js';

/** The nearest value that is in range and on the step, counted from the minimum. */
export function roundToStep(props: CharacteristicProps, value: number | bigint): number | bigint {
  const minimum = minimumOf(props);
  const maximum = maximumOf(props);
  const inRange = value < minimum ? minimum : value > maximum ? maximum : value;
  const minStep = props.betweenSteps ? undefined : props.minStep;
  if (props.format === 'uint64') return roundExactly({ ...props, minStep }, inRange);
  const step = Number(minStep ?? (props.format === 'float' ? 0 : 1));
  if (step === 0) return Number(inRange) + 0;
  const origin = Number(props.minValue ?? 0);
  // The nudge keeps a value that lies halfway, such as 21.25 at step 0.1, from falling by noise.
  const steps = Math.round((Number(inRange) - origin) / step + 1e-9);
  if (!Number.isSafeInteger(steps)) return Number(inRange);
  const rounded = stepAt(origin, step, steps);
  if (rounded > maximum) return stepAt(origin, step, steps - 1);
  return rounded < minimum ? stepAt(origin, step, steps + 1) : rounded;
}

function stepAt(origin: number, step: number, steps: number): number {
  const value = origin + steps * step;
  if (Number.isInteger(origin) && Number.isInteger(step)) return value;
  // Adding 0 turns -0 into 0.
  return Number(value.toFixed(Math.max(decimalsOf(origin), decimalsOf(step)))) + 0;
}

function decimalsOf(value: number): number {
  const [digits = '', exponent] = value.toExponential().split('e');
  return Math.min(100, Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent)));
}

function roundExactly(props: CharacteristicProps, value: number | bigint): number | bigint {
  const origin = BigInt(props.minValue ?? 0);
  const step = BigInt(props.minStep ?? 1);
  const whole = typeof value === 'bigint' ? value : BigInt(Math.round(value));
  const rounded = origin + ((whole - origin + step / 2n) / step) * step;
  return exactInteger(rounded > maximumOf(props) ? rounded - step : rounded);
}
