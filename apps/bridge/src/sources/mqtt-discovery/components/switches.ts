// Switches, and what is pressed: by HomeKit (buttons, scenes) or by a person (events, triggers).
import { buttonService, buttonsFor } from '../../../finder/buttons.js';
import type { FoundService } from '../../../finder/description.js';
import { through } from '../../../finder/sensors.js';
import { type Entity, needs, onOff, via } from '../entity.js';

export function relay(entity: Entity): FoundService[] {
  const type = entity.text('device_class') === 'outlet' ? 'Outlet' : 'Switch';
  return [{ type, relay: true, characteristics: { On: via(onOff(entity, 'value_template')) } }];
}

export function button(entity: Entity): FoundService[] {
  return momentary(entity, entity.text('payload_press', 'PRESS'));
}

export function scene(entity: Entity): FoundService[] {
  return momentary(entity, entity.text('payload_on', 'ON'));
}

function momentary(entity: Entity, word: string | undefined): FoundService[] {
  const mqtt = needs(entity.commandWord(word, 'On', 'command_template'), 'command_topic');
  return [{ type: 'Switch', characteristics: { On: { value: false, resetAfter: '10s', mqtt } } }];
}

export function event(entity: Entity): FoundService[] {
  const state = needs(entity.state('state_topic', 'value_template'), 'state_topic');
  const read = through(state, '{{ value_json.event_type }}');
  const listed = needs(entity.list('event_types'), 'event_types');
  // The touch that begins every kind of press is no button of its own.
  const words = listed.includes('short_release')
    ? listed.filter((word) => word !== 'initial_press')
    : listed;
  return buttonsFor(words).map(({ name, presses }) => ({
    ...buttonService(presses, read),
    id: name || undefined,
    label: name || undefined,
  }));
}

export function trigger(entity: Entity): FoundService[] {
  if (entity.text('automation_type', 'trigger') !== 'trigger') return [];
  const state = needs(entity.state('topic', 'value_template'), 'topic');
  const payload = entity.text('payload');
  // Without a payload to wait for, every message is a press.
  const read = payload === undefined ? { ...state, template: 'pressed' } : state;
  return [buttonService(new Map([[payload ?? 'pressed', 0]]), read)];
}
