import { Lightbulb, Outlet, Switch } from '@hapstack/accessory-model';
import type { Expose } from '../payloads.js';
import { find, identity, settable, switchTo, type Wiring } from './wiring.js';

const TYPES = { switch: Switch, outlet: Outlet, light: Lightbulb };

export function mapSwitch(wiring: Wiring, { features }: Pick<Expose, 'features'>): void {
  const { accessory, overrides, state } = wiring;
  const power = settable(find(features, 'state', 'binary'));
  if (!power) return;
  const { property, endpoint } = power;
  // Settings such as a radiator valve's `window_detection` are exposed as switches too.
  const isRelay = /^state(_|$)/.test(property);
  const type = (isRelay ? TYPES[overrides.type ?? 'switch'] : Switch) as typeof Switch;
  const label = isRelay ? endpoint : property;
  const { On } = accessory.addService(type, {}, identity(wiring, property, label)).characteristics;
  state.track(power);
  On.onSet((on) => wiring.send(switchTo(power, on)));
  wiring.onState(() => On.update(state.isOn(power) ?? On.value));
}

/** Some relays expose their `state` with no `switch` around it. */
export function mapBareSwitch(wiring: Wiring, expose: Expose): void {
  if (expose.on === 'ON') mapSwitch(wiring, { features: [expose] });
}
