// Blinds, garage doors and valves, which share their words.
import type {
  Characteristics,
  FoundService,
  MqttDescription,
} from '../../../finder/description.js';
import { through } from '../../../finder/sensors.js';
import { type Entity, ifAny, mapped, needs, via, type Words } from '../entity.js';

type State = 'open' | 'closed' | 'opening' | 'closing' | 'stopped';

const WITH_POSITION = new Map<unknown, string>([
  ['window', 'Window'],
  ['door', 'Door'],
]);

export function cover(entity: Entity): FoundService[] {
  const kind = entity.text('device_class');
  const state = entity.state('state_topic', 'value_template');
  const position = entity.state('position_topic', 'position_template');
  if (kind === 'garage' || kind === 'gate') return [garageDoor(entity, state, position)];
  const scale = scaleOf(entity);
  const setPosition = entity.command('set_position_topic', 'set_position_template', {
    variables: { position: 'TargetPosition' },
  });
  const drive = setPosition ? { mqtt: { ...setPosition, scale } } : via(commands(entity, 100, 0));
  const tilt = tiltOf(entity);
  needs(drive.mqtt ?? tilt.TargetHorizontalTiltAngle, 'command_topic');
  const type = (setPosition && WITH_POSITION.get(kind)) ?? 'WindowCovering';
  const follows = entity.isOptimistic(state, position) || undefined;
  // With no position, one that has stopped on its way is not closed.
  const where = position
    ? { ...position, scale }
    : mapped(state, states(entity, { open: 100, closed: 0, stopped: 100 }));
  const direction = states(entity, { closing: 0, opening: 1, stopped: 2, open: 2, closed: 2 });
  const stop = entity.commandWord(entity.text('payload_stop', 'STOP'), 'value');
  const characteristics = {
    CurrentPosition: { follows, ...via(where) },
    TargetPosition: { minStep: setPosition ? undefined : 100, ...drive },
    PositionState: { value: 2, infer: !follows || undefined, ...via(mapped(state, direction)) },
    HoldPosition: ifAny({}, stop),
    ...(type === 'WindowCovering' && tilt),
  };
  return [{ type, characteristics }];
}

function garageDoor(
  entity: Entity,
  state: MqttDescription | undefined,
  position: MqttDescription | undefined,
): FoundService {
  const words = states(entity, { open: 0, closed: 1, opening: 2, closing: 3, stopped: 4 });
  const [closed] = scaleOf(entity);
  const current = state
    ? mapped(state, words)
    : position && through(position, `{{ 1 if value | float == ${closed} else 0 }}`);
  return {
    type: 'GarageDoorOpener',
    characteristics: {
      CurrentDoorState: {
        follows: entity.isOptimistic(state, position) || undefined,
        ...via(current),
      },
      TargetDoorState: { mqtt: needs(via(commands(entity, 0, 1)).mqtt, 'command_topic') },
      ObstructionDetected: { value: false },
    },
  };
}

function tiltOf(entity: Entity): Characteristics {
  const scale = [entity.number('tilt_min', 0), entity.number('tilt_max', 100)];
  const state = entity.state('tilt_status_topic', 'tilt_status_template');
  const command = entity.command('tilt_command_topic', 'tilt_command_template', {
    variables: { tilt_position: '((TargetHorizontalTiltAngle + 90) / 1.8) | round' },
  });
  if (!command) return {};
  const read = state && { ...state, scale };
  return {
    CurrentHorizontalTiltAngle: read ? { mqtt: read } : { follows: true },
    TargetHorizontalTiltAngle: via(read, { ...command, scale }),
  };
}

export function valve(entity: Entity): FoundService[] {
  const [closed, open] = scaleOf(entity);
  const hasPosition = entity.flag('reports_position');
  const state = entity.state('state_topic', 'value_template');
  const field = (key: string) =>
    state && through(state, `{{ value_json.${key} if value_json is mapping else value }}`);
  const position = hasPosition ? field('position') : undefined;
  const reads = [
    ...mapped(field('state'), states(entity, { open: 1, opening: 1, closed: 0, closing: 0 })),
    ...(position ? [through(position, `{{ 0 if value | float == ${closed} else 1 }}`)] : []),
  ];
  const positions: Words = [
    [String(open), 1],
    [String(closed), 0],
  ];
  const command = needs(entity.command('command_topic', 'command_template'), 'command_topic');
  const writes = mapped(command, hasPosition ? positions : payloads(entity, 1, 0));
  const InUse = { follows: entity.isOptimistic(state) || undefined, ...via(reads) };
  return [{ type: 'Valve', characteristics: { Active: via(reads, writes), InUse } }];
}

function scaleOf(entity: Entity): [closed: number, open: number] {
  return [entity.number('position_closed', 0), entity.number('position_open', 100)];
}

function states(entity: Entity, values: Partial<Record<State, number>>): Words {
  return Object.entries(values).map(([state, value]) => [
    entity.text(`state_${state}`, state),
    value,
  ]);
}

function payloads(entity: Entity, open: number, closed: number): Words {
  return [
    [entity.text('payload_open', 'OPEN'), open],
    [entity.text('payload_close', 'CLOSE'), closed],
  ];
}

function commands(entity: Entity, open: number, closed: number): MqttDescription[] {
  return mapped(entity.command('command_topic'), payloads(entity, open, closed));
}
