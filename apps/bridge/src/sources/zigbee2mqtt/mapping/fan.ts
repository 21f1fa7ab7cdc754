import { Fanv2 } from '@hapstack/accessory-model';
import type { Expose } from '../payloads.js';
import { clamp, find, identity, settable, switchTo, type Wiring } from './wiring.js';

const NAMED_SPEEDS = ['low', 'medium', 'high'];

/** A fan's speeds, as steps from 1 to `count`. */
interface Speeds {
  readonly expose: Expose;
  readonly count: number;
  wordFor(step: number): string | number;
  /** 0 for a mode that is no speed, such as `auto`. */
  stepOf(word: unknown): number;
}

export function mapFan(wiring: Wiring, { features, endpoint }: Expose): void {
  const { accessory, state } = wiring;
  const power = settable(find(features, 'state', 'binary'));
  if (!power) return;
  const speeds = numberedSpeeds(features) ?? namedSpeeds(features);
  const service = accessory.addService(
    Fanv2,
    { RotationSpeed: speeds && 100 },
    identity(wiring, endpoint, endpoint),
  );
  const stepAt = (percent: number) => Math.ceil((percent * (speeds?.count ?? 1)) / 100);
  state.track(power, speeds?.expose);

  service.onSet(({ Active, RotationSpeed }) => {
    if (Active === 0 || RotationSpeed === 0) return wiring.send(switchTo(power, false));
    if (!speeds || RotationSpeed === undefined) return wiring.send(switchTo(power, true));
    const speed = { [speeds.expose.property]: speeds.wordFor(stepAt(RotationSpeed)) };
    // Where speeds are modes, "on" is one too, and would take the place of the speed.
    const isMode = speeds.expose.type === 'enum';
    return wiring.send(isMode ? speed : { ...switchTo(power, true), ...speed });
  });
  wiring.onState(() => {
    const isOn = state.isOn(power);
    if (isOn !== undefined) service.update({ Active: isOn ? 1 : 0 });
    const step = speeds?.stepOf(state.get(speeds.expose));
    const slider = service.characteristics.RotationSpeed;
    // The slider stays where it was put, as long as that stands for the fan's step.
    if (speeds && step && slider && step !== stepAt(slider.value))
      slider.update(Math.max(1, Math.floor((step * 100) / speeds.count)));
  });
}

function numberedSpeeds(features: readonly Expose[]): Speeds | undefined {
  const expose = settable(find(features, 'speed', 'numeric'));
  const count = Math.floor(expose?.max ?? 0);
  if (!expose || count < 1) return undefined;
  return {
    expose,
    count,
    wordFor: (step) => step,
    stepOf: (word) => (typeof word === 'number' ? clamp(word, 0, count) : 0),
  };
}

function namedSpeeds(features: readonly Expose[]): Speeds | undefined {
  const expose = settable(find(features, 'mode', 'enum'));
  if (!expose) return undefined;
  const words = [
    ...NAMED_SPEEDS.filter((word) => expose.values.includes(word)),
    ...expose.values.filter((word) => /^[1-9]\d*$/.test(word)),
  ];
  if (words.length === 0) return undefined;
  return {
    expose,
    count: words.length,
    wordFor: (step) => words[step - 1] as string,
    stepOf: (word) => words.indexOf(word as string) + 1,
  };
}
