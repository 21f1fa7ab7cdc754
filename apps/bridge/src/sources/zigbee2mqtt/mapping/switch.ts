// Relays and sirens.
import type { FoundService } from '../../../finder/description.js';
import type { Expose } from '../payloads.js';
import { command, find, settable, type Wiring } from './wiring.js';

const SIREN_SECONDS = 60;
/** Of a siren's modes, the first that it has is used. */
const SOUNDS = ['emergency', 'burglar', 'sound_light', 'alarm_sound_light', 'ring'];
const SILENCES = ['stop', 'off', 'normal'];

export function mapSwitch(wiring: Wiring, { features }: Pick<Expose, 'features'>): FoundService[] {
  const power = settable(find(features, 'state', 'binary'));
  if (!power) return [];
  const { property, endpoint = '' } = power;
  // Settings such as a radiator valve's `window_detection` are exposed as switches too.
  const relay = /^state(_|$)/.test(property);
  const characteristics = { On: { mqtt: wiring.both(power) } };
  return [
    { type: 'Switch', id: property, label: relay ? endpoint : property, relay, characteristics },
  ];
}

/** Some relays expose their `state` with no `switch` around it. */
export function mapBareSwitch(wiring: Wiring, expose: Expose): FoundService[] {
  return expose.on === 'ON' ? mapSwitch(wiring, { features: [expose] }) : [];
}

export function mapSiren(wiring: Wiring, all: readonly Expose[]): FoundService[] {
  const warning = settable(find(all, 'warning', 'composite'));
  const expose = warning ?? settable(find(all, 'alarm', 'binary') ?? find(all, 'alarm', 'enum'));
  const On = expose && (warning ? timedSiren(wiring, warning) : switchedSiren(wiring, expose));
  return On
    ? [{ type: 'Switch', id: expose.property, label: 'Siren', characteristics: { On } }]
    : [];
}

/** It sounds for a given time, and reports nothing. */
function timedSiren(wiring: Wiring, warning: Expose) {
  const start = command(warning, `{ "mode": "emergency", "duration": ${SIREN_SECONDS} }`);
  const stop = command(warning, '{ "mode": "stop", "strobe": false, "duration": 0 }');
  const mqtt = wiring.send(`{% if value %}${start}{% else %}${stop}{% endif %}`);
  return { value: false, resetAfter: `${SIREN_SECONDS}s`, mqtt };
}

function switchedSiren(wiring: Wiring, alarm: Expose) {
  if (alarm.type === 'binary') return { mqtt: wiring.both(alarm) };
  const firstOf = (words: string[]) => words.find((word) => alarm.values.includes(word));
  const [sound, silence] = [firstOf(SOUNDS), firstOf(SILENCES)];
  if (!sound || !silence) return undefined;
  const map = Object.fromEntries([sound, ...alarm.values].map((word) => [word, word !== silence]));
  return { mqtt: { ...wiring.both(alarm), map } };
}
