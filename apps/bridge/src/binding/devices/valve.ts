// A valve that is opened for its `SetDuration`, with the bridge keeping the time.
import { Alarm, Countdown, type Device, onChange, onWritten, RETRY } from './device.js';

/** Where only `InUse` reports, it is the one sign of a run that was started at the device. */
export function noticeManualRun({ service, signal, part, note }: Device): void {
  const [active, inUse] = ['Active', 'InUse'].map(part);
  if (service.type.name !== 'Valve' || !active || !inUse) return;
  if (active.link.inputs.length > 0 || inUse.link.inputs.length === 0) return;
  const noted = note<boolean>('manual', { lasting: true });
  let isManual = noted.earlier === true;
  const setManual = (is: boolean): void => {
    if (is !== isManual) noted.keep(is || undefined);
    isManual = is;
  };
  const align = (): void => {
    const { known, value } = inUse.characteristic;
    if (!known || value === active.characteristic.value) return;
    // A valve that HomeKit has opened may only have run dry, and must still be closed.
    if (value === 0 && !isManual) return;
    setManual(value === 1);
    active.characteristic.update(value);
  };
  onChange(inUse, signal, align);
  onWritten(active, signal, () => setManual(false));
  align();
}

/** The config's check has added `RemainingDuration` to such a valve. */
export function timeValve(device: Device): void {
  const { service, signal, part } = device;
  if (service.type.name !== 'Valve') return;
  const [active, duration, remaining] = ['Active', 'SetDuration', 'RemainingDuration'].map(part);
  if (!active || !duration || !remaining) return;
  if (duration.link.outputs.length > 0 || remaining.link.inputs.length > 0) return;
  const valve = active.characteristic;
  const isClosed = (): boolean => valve.known && valve.value === 0;
  let isClosing = false;

  // It runs until the valve has closed, so that neither an outage nor a restart leaves it open.
  const countdown = new Countdown(signal, device.note('duration', { lasting: true }), () => {
    countdown.start(RETRY);
    isClosing = true;
    show();
    valve.set(0).catch(() => {});
  });
  // The Home app counts down by itself from one event, so the seconds between are only for reads.
  const ticker = new Alarm(signal, () => show({ silent: true }));

  const show = (options?: { silent: boolean }): void => {
    const left = isClosing ? 0 : countdown.remaining;
    remaining.characteristic.update(Math.ceil(left / 1000), options);
    ticker.set(left > 1000 ? Date.now() + (left % 1000 || 1000) : undefined);
  };

  const restart = (): void => {
    const seconds = Number(duration.characteristic.value);
    isClosing = false;
    if (isClosed() || seconds === 0) countdown.stop();
    else countdown.start(seconds * 1000);
    show();
  };

  // A report that it is open starts no new run where one is under way, as after a restart.
  onChange(active, signal, ({ origin }) => {
    if (valve.known && origin !== 'write' && (isClosed() || !countdown.isRunning)) restart();
  });
  // After the rest of the request, which may set the duration too.
  onWritten(active, signal, () => queueMicrotask(restart));
  if (countdown.resume(Number(remaining.characteristic.props.maxValue) * 1000) && !isClosed())
    show();
  else if (valve.known) restart();
}
