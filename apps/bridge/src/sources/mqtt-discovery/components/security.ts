// Locks and alarms. HomeKit cannot ask for a code, so one that wants a code gets it from the config.
import { type FoundService, literal } from '../../../finder/description.js';
import { type Entity, mapped, needs, via, type Words } from '../entity.js';

const [STAY, AWAY, NIGHT, DISARMED, TRIGGERED] = [0, 1, 2, 3, 4];
const ARMINGS = [
  ['arm_home', STAY],
  ['arm_away', AWAY],
  ['arm_night', NIGHT],
] as const;
const SETTLED_STATES: Words = [
  ['armed_home', STAY],
  ['armed_away', AWAY],
  ['armed_vacation', AWAY],
  ['armed_custom_bypass', AWAY],
  ['armed_night', NIGHT],
  ['disarmed', DISARMED],
];
const WANTS_CODE = 'it wants a code, and appears once the config gives its device one';

export function lock(entity: Entity, code: string | undefined): FoundService[] {
  if (entity.text('code_format') && code === undefined) throw new Error(WANTS_CODE);
  const state = entity.state('state_topic', 'value_template');
  const word = (key: string) => entity.text(`state_${key}`, key.toUpperCase());
  const command = entity.command('command_topic', 'command_template', {
    variables: { code: literal(code) },
  });
  const settled: Words = [
    [word('locked'), 1],
    [word('unlocked'), 0],
    [word('open'), 0],
  ];
  const characteristics = {
    LockCurrentState: {
      follows: entity.isOptimistic(state) || undefined,
      ...via(mapped(state, [...settled, [word('jammed'), 2]])),
    },
    LockTargetState: via(
      mapped(state, [...settled, [word('locking'), 1], [word('unlocking'), 0]]),
      mapped(needs(command, 'command_topic'), [
        [entity.text('payload_lock', 'LOCK'), 1],
        [entity.text('payload_unlock', 'UNLOCK'), 0],
      ]),
    ),
  };
  return [{ type: 'LockMechanism', characteristics }];
}

export function alarm(entity: Entity, code: string | undefined): FoundService[] {
  const announced = entity.text('code');
  if (announced && code === undefined) throw new Error(WANTS_CODE);
  // The device leaves it to us to check any other code than these.
  if (announced && !/^REMOTE_CODE(_TEXT)?$/.test(announced) && announced !== code)
    throw new Error("the code in the config is not this alarm's");
  const state = needs(entity.state('state_topic', 'value_template'), 'state_topic');
  const features = entity.list('supported_features');
  const offered = [
    ...ARMINGS.filter(([feature]) => features?.includes(feature) ?? true),
    ['disarm', DISARMED] as const,
  ];
  const command = entity.command('command_topic', 'command_template', {
    variables: { action: 'value', code: literal(code) },
  });
  const validValues = offered.map(([, value]) => value);
  const characteristics = {
    SecuritySystemCurrentState: via(
      mapped(state, [...SETTLED_STATES, ['arming', DISARMED], ['triggered', TRIGGERED]]),
    ),
    SecuritySystemTargetState: {
      validValues,
      ...via(
        mapped(
          state,
          SETTLED_STATES.filter(([, value]) => validValues.includes(value as number)),
        ),
        mapped(
          needs(command, 'command_topic'),
          offered.map(([key, value]) => [entity.text(`payload_${key}`, key.toUpperCase()), value]),
        ),
      ),
    },
  };
  return [{ type: 'SecuritySystem', characteristics }];
}
