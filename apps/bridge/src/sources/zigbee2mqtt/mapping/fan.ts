import { type FoundService, literal } from '../../../finder/description.js';
import type { Expose } from '../payloads.js';
import { command, find, identityOf, settable, switchTo, type Wiring } from './wiring.js';

const NAMED_SPEEDS = ['low', 'medium', 'high'];
const RUNS = 'written.Active != 0 and written.RotationSpeed != 0';

export function mapFan(wiring: Wiring, fan: Expose): FoundService[] {
  const power = settable(find(fan.features, 'state', 'binary'));
  if (!power) return [];
  const [on, off] = [switchTo(power, true), switchTo(power, false)];
  const send = (json: string) => wiring.send(`{% if ${RUNS} %}${json}{% else %}${off}{% endif %}`);
  const speed = numberedSpeeds(wiring, fan.features) ?? namedSpeeds(wiring, fan.features);
  // Where speeds are modes, "on" is one too, and would take the place of the speed.
  const start = speed?.isMode ? `{% if 'RotationSpeed' not in written %}${on}{% endif %}` : on;
  const characteristics = {
    Active: { mqtt: [wiring.read(power), send(start)] },
    RotationSpeed: speed && {
      value: 100,
      mqtt: [
        ...(speed.isMode ? [] : [send(on)]),
        { ...wiring.compute(speed.step), ...send(speed.json), steps: speed.count },
      ],
    },
  };
  return [{ type: 'Fanv2', ...identityOf(fan), characteristics }];
}

/** `step` is the template that reads a step from 1 to `count`, and `json` writes one. */
interface Speeds {
  readonly count: number;
  readonly isMode: boolean;
  readonly step: string;
  readonly json: string;
}

function numberedSpeeds(wiring: Wiring, features: readonly Expose[]): Speeds | undefined {
  const expose = settable(find(features, 'speed', 'numeric'));
  const count = Math.floor(expose?.max ?? 0);
  if (!expose || count < 1) return undefined;
  const step = `{{ ${wiring.valueOf(expose)} or '' }}`;
  return { count, isMode: false, step, json: command(expose, '{{ value }}') };
}

function namedSpeeds(wiring: Wiring, features: readonly Expose[]): Speeds | undefined {
  const expose = settable(find(features, 'mode', 'enum'));
  const words = [
    ...NAMED_SPEEDS.filter((word) => expose?.values.includes(word)),
    ...(expose?.values.filter((word) => /^[1-9]\d*$/.test(word)) ?? []),
  ];
  if (!expose || words.length === 0) return undefined;
  const steps = Object.fromEntries(words.map((word, at) => [word, at + 1]));
  return {
    count: words.length,
    isMode: true,
    step: `{{ ${literal(steps)}.get(${wiring.valueOf(expose)}, '') }}`,
    json: command(expose, `"{{ ${literal(words)}[value - 1] }}"`),
  };
}
