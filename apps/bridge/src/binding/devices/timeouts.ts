// `resetAfter` and `expireAfter`: what becomes of a value when nothing more is heard.
import { fitValue, isSameValue, valueFromJson, type WireValue } from '@hapstack/accessory-model';
import { Countdown, type Device, onChange, onWritten, type Part, RETRY } from './device.js';

export function timeOut(device: Device): void {
  for (const part of device.parts) {
    const { resetAfter, expireAfter } = part.config;
    if (resetAfter) reset(resetAfter, part, device);
    if (expireAfter) expire(expireAfter, part, device);
  }
}

/** Only a value that is itself kept across restarts, or must be written, is worth the disk's wear. */
function countdownFor(name: string, part: Part, device: Device, action: () => void): Countdown {
  const { characteristic, link } = part;
  const lasting = link.remember === true || link.outputs.length > 0 || link.inputs.length === 0;
  const note = device.note<number>(`${characteristic.type.name}:${name}`, { lasting });
  return new Countdown(device.signal, note, action);
}

function reset(delay: number, part: Part, device: Device): void {
  const { characteristic, config, link } = part;
  const { props } = characteristic;
  const { signal } = device;
  const given = fitValue(props, valueFromJson(props.format, config.value));
  const rest = given ?? fitValue(props, props.format === 'string' ? '' : 0) ?? false;
  const countdown = countdownFor('resetAfter', part, device, () => {
    const present = characteristic.known ? characteristic.value : !rest;
    // A relay is told to switch off. A trigger has one message for all, which would fire it again.
    if (!link.tellsApart(rest, present)) characteristic.update(rest);
    else characteristic.set(rest).catch(() => countdown.isRunning || countdown.start(RETRY));
  });
  const restart = (value: WireValue): void =>
    isSameValue(value, rest) ? countdown.stop() : countdown.start(delay);
  // The first report after a restart is of the run that is already being timed.
  let isResumed = countdown.resume(delay) && !characteristic.known;
  const hear = (value: WireValue): void => {
    if (!isResumed || isSameValue(value, rest)) restart(value);
  };
  onChange(part, signal, ({ value }) => characteristic.known && hear(value));
  onWritten(part, signal, restart);
  link.onReport((value) => {
    if (isSameValue(value, characteristic.value)) hear(value);
    isResumed = false;
  }, signal);
  const isAtRest = isSameValue(characteristic.value, rest);
  if (characteristic.known && (isAtRest || !countdown.isRunning)) restart(characteristic.value);
}

function expire(delay: number, part: Part, device: Device): void {
  const { characteristic, link } = part;
  const { signal } = device;
  const countdown = countdownFor('expireAfter', part, device, () => characteristic.setUnknown());
  link.onReport(() => countdown.start(delay), signal);
  onWritten(part, signal, () => countdown.isRunning || countdown.start(delay));
  if (link.hasReported || !countdown.resume(delay)) countdown.start(delay);
}
