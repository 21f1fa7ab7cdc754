import {
  type Service,
  Status,
  StatusError,
  TargetHeatingCoolingState,
} from '@hapstack/accessory-model';
import { Link } from '../../../binding/link.js';
import {
  clamped,
  type FoundService,
  literal,
  type MqttDescription,
} from '../../../finder/description.js';
import type { Expose } from '../payloads.js';
import { command, find, identityOf, settable, type Wiring } from './wiring.js';

const { Off, Heat, Cool, Auto } = TargetHeatingCoolingState.values;
/** By HomeKit's number. */
const MODES = ['off', 'heat', 'cool', 'auto'];

export function mapClimate(wiring: Wiring, climate: Expose): FoundService[] {
  const { features } = climate;
  const setpointNamed = (name: string) => settable(find(features, name, 'numeric'));
  const temperature = find(features, 'local_temperature', 'numeric');
  const heating =
    setpointNamed('occupied_heating_setpoint') ?? setpointNamed('current_heating_setpoint');
  const usual = heating ?? setpointNamed('occupied_cooling_setpoint');
  if (!temperature || !usual) return [];
  const cooling = setpointNamed('occupied_cooling_setpoint') ?? usual;
  const system = find(features, 'system_mode', 'enum');
  const running = find(features, 'running_state', 'enum');
  const offered = [Off, Heat, Cool, Auto].filter((one) => system?.values.includes(`${MODES[one]}`));
  const working = offered.find((one) => one !== Off) ?? (heating ? Heat : Cool);

  // A mode that HomeKit lacks, such as `dry`, is at least not "off".
  const numbers = literal(Object.fromEntries(offered.map((one) => [MODES[one], one])));
  const mode = system ? `${numbers}.get(${wiring.valueOf(system)}, ${working})` : `${working}`;
  const [now, warm, cold] = [temperature, usual, cooling].map((one) => wiring.valueOf(one));
  const goal = cooling === usual ? warm : `(${cold} if ${mode} == ${Cool} else ${warm})`;
  // For a thermostat that does not say, the temperatures do.
  const likely = `(2 if ${goal} < ${now} else 0) if ${mode} == ${Cool} else (1 if ${mode} != ${Off} and ${goal} > ${now} else 0)`;
  const said = running && wiring.valueOf(running);
  const activity = said
    ? `{'heat': 1, 'cool': 2}.get(${said}, 0) if ${said} is defined else ${likely}`
    : likely;

  // Zigbee2MQTT drops the second of two values that one converter handles, and a change of mode
  // may reset the setpoint. So each is a message of its own, the mode first.
  const send = (condition: string, json: string): MqttDescription => ({
    ...wiring.send(`{% if ${condition} %}${json}{% endif %}`),
    merge: undefined,
  });
  const setMode =
    system?.settable && offered.length > 0
      ? send(
          `written.TargetHeatingCoolingState in ${literal(offered)}`,
          command(system, `"{{ ${literal(MODES)}[TargetHeatingCoolingState] }}"`),
        )
      : [];
  const setGoal = (setpoint: Expose, condition: string) => {
    const { min = -273, max = 1000 } = setpoint;
    return send(condition, command(setpoint, `{{ ${clamped('value', min, max)} }}`));
  };
  const setGoals =
    cooling === usual
      ? setGoal(usual, 'true')
      : [
          setGoal(usual, `TargetHeatingCoolingState != ${Cool}`),
          setGoal(cooling, `TargetHeatingCoolingState == ${Cool}`),
        ];
  const characteristics = {
    CurrentTemperature: { mqtt: wiring.read(temperature) },
    CurrentHeatingCoolingState: { mqtt: wiring.compute(`{{ ${activity} }}`) },
    TargetHeatingCoolingState: {
      validValues: [...new Set([...offered, working])],
      value: system?.published ? undefined : working,
      mqtt:
        system &&
        [wiring.compute(`{{ ${mode} if ${wiring.valueOf(system)} is defined }}`), setMode].flat(),
    },
    TargetTemperature: {
      ...rangeOf([usual, cooling]),
      mqtt: [wiring.compute(`{{ ${goal} }}`), setMode, setGoals].flat(),
    },
  };
  return [{ type: 'Thermostat', ...identityOf(climate), characteristics }];
}

function rangeOf(setpoints: readonly Expose[]): object {
  const minValue = Math.min(...setpoints.map(({ min = 10 }) => min));
  const maxValue = Math.max(...setpoints.map(({ max = 38 }) => max));
  const minStep = Math.max(0.1, ...setpoints.map(({ step = 0.5 }) => step));
  return minValue < maxValue ? { minValue, maxValue, minStep } : {};
}

/** What a description cannot say of a thermostat's mode. */
export function restrictModes(service: Service): void {
  const mode = service.getCharacteristic(TargetHeatingCoolingState);
  if (!mode) return;
  const working = mode.props.validValues?.find((one) => one !== Off) as typeof mode.value;
  // Siri asks for "auto" to turn any thermostat on.
  mode.onInvalid((asked) => (asked === Auto ? working : undefined));
  if (Link.find(mode)?.outputs.length) return;
  mode.onSet((wanted) => {
    if (!mode.known || wanted !== mode.value) throw new StatusError(Status.NotWritable);
  });
}
