// `resetAfter` and `expireAfter`: what becomes of a value when nothing more is heard.
import { fitValue, isSameValue, valueFromJson, type WireValue } from '@hapstack/accessory-model';
import { Countdown, type Device, onChange, onWritten, type Part, RETRY } from './device.js';

export function startTimeouts(device: Device): void {
  for (const part of device.parts) {
    const { resetAfter, expireAfter } = part.config;
    if (resetAfter) reset(resetAfter, part, device);
    if (expireAfter) expire(expireAfter, part, device);
  }
}

function reset(delay: number, part: Part, device: Device): void {
  const { characteristic, config, link } = part;
  const { props } = characteristic;
  const { signal } = device;
  const given = fitValue(props, valueFromJson(props.format, config.value));
  const rest = given ?? fitValue(props, props.format === 'string' ? '' : 0) ?? false;
  const isControl = link.outputs.length > 0;
  // A sensor's timer is not worth the disk's wear, as its value does not outlast a restart either.
  const lasting = isControl || link.remember === true || link.inputs.length === 0;
  const note = device.note<number>(`${characteristic.type.name}:resetAfter`, { lasting });
  const countdown = new Countdown(signal, note, () => {
    const present = characteristic.known ? characteristic.value : !rest;
    // A relay is told to switch off. A trigger has one message for all, which would fire it again.
    if (!link.tellsApart(rest, present)) characteristic.update(rest);
    else characteristic.set(rest).catch(() => countdown.isRunning || countdown.start(RETRY));
  });
  const restart = (value: WireValue): void =>
    isSameValue(value, rest) ? countdown.stop() : countdown.start(delay);
  const keepRunning = (value: WireValue): void => {
    if (!countdown.isRunning || isSameValue(value, rest)) restart(value);
  };
  onChange(part, signal, ({ value }) => characteristic.known && keepRunning(value));
  link.onReport((value, isPrompted) => {
    if (!isSameValue(value, characteristic.value)) return;
    // A polled relay would otherwise never be switched off. A polled sensor must stay on.
    if (isPrompted && isControl) keepRunning(value);
    else restart(value);
  }, signal);
  onWritten(part, signal, restart);
  countdown.resume(delay);
  if (characteristic.known) keepRunning(characteristic.value);
}

function expire(delay: number, part: Part, device: Device): void {
  const { characteristic, link } = part;
  const { signal } = device;
  const lasting = link.remember === true;
  const note = device.note<number>(`${characteristic.type.name}:expireAfter`, { lasting });
  const countdown = new Countdown(signal, note, () => characteristic.setUnknown());
  link.onReport(() => countdown.start(delay), signal);
  onWritten(part, signal, () => countdown.isRunning || countdown.start(delay));
  if (link.hasReported || !countdown.resume(delay)) countdown.start(delay);
}
