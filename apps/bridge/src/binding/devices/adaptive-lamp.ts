// Adaptive lighting sets a temperature every minute, and ends when the lamp reports another one.
// A real lamp must be left alone while it is off, and may not reach every temperature.
import type { WireValue } from '@hapstack/accessory-model';
import { type Device, onChange } from './device.js';

/** In mireds. No lamp's cold limit lies above the first, nor its warm limit below the second. */
const WARMEST_COLD_LIMIT = 300;
const COLDEST_WARM_LIMIT = 330;

export function guardAdaptiveLamp({ part, signal }: Device): void {
  const transitions = part('CharacteristicValueActiveTransitionCount')?.characteristic;
  if (!transitions) return;
  const [on, temperature] = ['On', 'ColorTemperature'].map(part);
  if (!on || !temperature?.link.outputs.length) return;
  const { characteristic, link } = temperature;
  const isActive = (): boolean => transitions.value !== 0;
  let isOwed = false;
  let isUnanswered = false;
  let lastReported: WireValue | undefined = link.inputs[0]?.last;

  // Many lamps turn on when they are given a temperature.
  link.holdsBack = () => {
    isOwed = isActive() && !on.link.intended;
    isUnanswered ||= !isOwed;
    return isOwed;
  };
  const catchUp = (isOn: WireValue): void => {
    if (isOn && isOwed && isActive() && link.intended === characteristic.value)
      link.send(characteristic.value, { signal }).catch(() => {});
  };
  on.link.accompany = catchUp;
  onChange(on, signal, ({ value }) => catchUp(value));

  link.intercept = (reported, isAnswer) => {
    // The state that a lamp is found in after a start is no change by hand.
    const isRepeat = lastReported === undefined ? isAnswer : reported === lastReported;
    const isClamped = isUnanswered && isLimit(Number(reported), Number(link.intended));
    lastReported = reported;
    if (!isRepeat || reported === link.intended) isUnanswered = false;
    return isActive() && (isOwed || isRepeat || isClamped);
  };
}

/** Whether a lamp that was asked for one temperature may have gone as far as it can. */
function isLimit(reported: number, asked: number): boolean {
  if (reported > asked) return reported <= WARMEST_COLD_LIMIT;
  return reported < asked && reported >= COLDEST_WARM_LIMIT;
}
