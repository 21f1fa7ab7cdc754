// Thermostats, fans and humidifiers.
import type { FoundService, MqttDescription } from '../../../finder/description.js';
import { through } from '../../../finder/sensors.js';
import {
  type CommandOptions,
  type Entity,
  ifAny,
  mapped,
  onOff,
  via,
  type Words,
} from '../entity.js';

const [OFF, HEAT, COOL, AUTO] = [0, 1, 2, 3];
/** Of two that HomeKit cannot tell apart, the first that a device has is sent. */
const MODES = [
  ['off', OFF],
  ['heat', HEAT],
  ['cool', COOL],
  ['heat_cool', AUTO],
  ['auto', AUTO],
  ['dry', COOL],
  ['fan_only', COOL],
] as const;
const USUAL_MODES = ['auto', 'off', 'cool', 'heat', 'dry', 'fan_only'];
const ACTIONS: Words = [
  ...['off', 'idle'].map((word) => [word, OFF] as const),
  ...['heating', 'preheating', 'defrosting'].map((word) => [word, HEAT] as const),
  ...['cooling', 'drying', 'fan'].map((word) => [word, COOL] as const),
];

export function climate(entity: Entity): FoundService[] {
  const isFahrenheit = entity.text('temperature_unit') === 'F';
  const inUnit = (entry: MqttDescription | undefined) =>
    entry && { ...entry, deviceUnit: isFahrenheit ? 'fahrenheit' : undefined };
  const state = (name: string) => entity.state(`${name}_state_topic`, `${name}_state_template`);
  const command = (name: string, options?: CommandOptions) =>
    entity.command(`${name}_command_topic`, `${name}_command_template`, options);
  const range = rangeOf(entity, isFahrenheit);
  const setpoint = (name: string) => ifAny(range, inUnit(state(name)), inUnit(command(name)));

  const listed = entity.list('modes') ?? USUAL_MODES;
  const modes = MODES.filter(([word]) => listed.includes(word));
  const validValues = modes.length > 0 ? [...new Set(modes.map(([, mode]) => mode))] : [HEAT];
  const mode = via(mapped(state('mode'), modes), mapped(command('mode'), modes));
  const action = entity.state('action_topic', 'action_template');
  const [low, high] = [setpoint('temperature_low'), setpoint('temperature_high')];
  const onlyCools = !validValues.includes(HEAT) && !validValues.includes(AUTO);
  const eitherEnd = ifAny(
    range,
    inUnit(state(onlyCools ? 'temperature_high' : 'temperature_low')),
    inUnit(command('temperature_low', { when: `TargetHeatingCoolingState != ${COOL}` })),
    inUnit(command('temperature_high', { when: `TargetHeatingCoolingState == ${COOL}` })),
  );
  const characteristics = {
    CurrentTemperature: via(
      inUnit(entity.state('current_temperature_topic', 'current_temperature_template')),
    ),
    TargetTemperature: setpoint('temperature') ?? eitherEnd ?? range,
    TargetHeatingCoolingState: {
      validValues,
      value: mode.mqtt ? undefined : validValues.find((one) => one !== OFF),
      ...mode,
    },
    CurrentHeatingCoolingState: ifAny({}, mapped(action, ACTIONS)),
    HeatingThresholdTemperature: low,
    CoolingThresholdTemperature: high,
    CurrentRelativeHumidity: ifAny({}, currentHumidity(entity)),
    TemperatureDisplayUnits: { value: Number(isFahrenheit) },
  };
  return [{ type: 'Thermostat', characteristics }];
}

function rangeOf(entity: Entity, isFahrenheit: boolean): Record<string, number> {
  const celsius = (key: string, fallback: number): number => {
    const degrees = entity.number(key, undefined);
    if (degrees === undefined) return fallback;
    return isFahrenheit ? Math.round((degrees - 32) / 0.18) / 10 : degrees;
  };
  return {
    minValue: celsius('min_temp', 7),
    maxValue: celsius('max_temp', 35),
    minStep: isFahrenheit ? 0.1 : Math.max(0.1, entity.number('temp_step', 1)),
  };
}

function currentHumidity(entity: Entity): MqttDescription | undefined {
  return entity.state('current_humidity_topic', 'current_humidity_template');
}

export function fan(entity: Entity): FoundService[] {
  const below = entity.number('speed_range_min', 1) - 1;
  const steps = entity.number('speed_range_max', 100) - below;
  if (steps < 1) throw new Error('speed_range_max is below speed_range_min');
  const speed = entity.state('percentage_state_topic', 'percentage_value_template');
  const setSpeed = entity.command('percentage_command_topic', 'percentage_command_template', {
    when: 'value > 0 and written.Active != 0',
    variables: below === 0 ? {} : { value: `value + ${below}` },
  });
  const stop = entity.commandWord(
    entity.text('payload_off', 'OFF'),
    'value == 0',
    'command_template',
  );
  const swings: Words = [
    [entity.text('payload_oscillation_on', 'oscillate_on'), 1],
    [entity.text('payload_oscillation_off', 'oscillate_off'), 0],
  ];
  const characteristics = {
    Active: via(onOff(entity, 'state_value_template')),
    RotationSpeed:
      setSpeed &&
      ifAny(
        { value: 100 },
        { ...(speed && through(speed, `{{ value | int - ${below} }}`)), ...setSpeed, steps },
        stop,
      ),
    SwingMode: ifAny(
      {},
      mapped(entity.state('oscillation_state_topic', 'oscillation_value_template'), swings),
      mapped(entity.command('oscillation_command_topic', 'oscillation_command_template'), swings),
    ),
  };
  return [{ type: 'Fanv2', characteristics }];
}

export function humidifier(entity: Entity): FoundService[] {
  const dries = entity.text('device_class') === 'dehumidifier';
  const [kind, mode, working] = dries ? ['Dehumidifier', 2, 3] : ['Humidifier', 1, 2];
  const action = mapped(entity.state('action_topic', 'action_template'), [
    ['off', 0],
    ['idle', 1],
    ['humidifying', 2],
    ['drying', 3],
  ]);
  const power = mapped(entity.state('state_topic', 'state_value_template'), [
    [entity.text('payload_on', 'ON'), working],
    [entity.text('payload_off', 'OFF'), 0],
  ]);
  const range = {
    minValue: entity.number('min_humidity', 0),
    maxValue: entity.number('max_humidity', 100),
  };
  const characteristics = {
    Active: via(onOff(entity, 'state_value_template')),
    CurrentRelativeHumidity: via(currentHumidity(entity)),
    CurrentHumidifierDehumidifierState: ifAny({}, action.length > 0 ? action : power) ?? {
      value: 1,
    },
    TargetHumidifierDehumidifierState: { value: mode, validValues: [mode] },
    [`RelativeHumidity${kind}Threshold`]: ifAny(
      range,
      entity.state('target_humidity_state_topic', 'target_humidity_state_template'),
      entity.command('target_humidity_command_topic', 'target_humidity_command_template'),
    ),
  };
  return [{ type: 'HumidifierDehumidifier', characteristics }];
}
