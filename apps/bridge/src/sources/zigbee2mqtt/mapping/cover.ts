import type { Characteristics, FoundService } from '../../../finder/description.js';
import type { Expose } from '../payloads.js';
import type { ZigbeeOverrides } from '../schema.js';
import { command, find, identityOf, settable, type Wiring } from './wiring.js';

const ENDS = { OPEN: 100, CLOSE: 0 };

export function mapCover(
  wiring: Wiring,
  cover: Expose,
  overrides: ZigbeeOverrides,
): FoundService[] {
  const { features } = cover;
  const state = settable(find(features, 'state', 'enum') ?? find(features, 'state', 'binary'));
  // Older definitions call it binary, though it also takes STOP.
  const motor = state && { ...state, type: 'enum' };
  const position = find(features, 'position', 'numeric');
  const invert = overrides.invertCover;
  const target = position?.settable
    ? { mqtt: { ...wiring.write(position), invert } }
    : motor && { minStep: 100, mqtt: { ...wiring.write(motor), map: ENDS } };
  if (!target) return [];
  const current = position
    ? { ...wiring.read(position), invert }
    : motor && { ...wiring.read(motor), map: ENDS };
  const canStop = motor && (state.type === 'binary' || motor.values.includes('STOP'));
  const characteristics = {
    CurrentPosition: { mqtt: current },
    TargetPosition: target,
    PositionState: { value: 'stopped', infer: 'afterEcho' },
    HoldPosition: canStop
      ? {
          mqtt: {
            ...wiring.send(`{% if value %}${command(motor, '"STOP"')}{% endif %}`),
            merge: undefined,
          },
        }
      : undefined,
    ...tiltOf(wiring, settable(find(features, 'tilt', 'numeric'))),
  };
  return [{ type: 'WindowCovering', ...identityOf(cover), characteristics }];
}

function tiltOf(wiring: Wiring, tilt: Expose | undefined): Characteristics {
  if (!tilt) return {};
  return {
    CurrentHorizontalTiltAngle: { follows: true },
    TargetHorizontalTiltAngle: {
      mqtt: { ...wiring.both(tilt), merge: undefined, scale: [0, 100] },
    },
  };
}
