import {
  type PropsChange,
  Status,
  StatusError,
  TargetHeatingCoolingState,
  Thermostat,
} from '@hapstack/accessory-model';
import type { Expose, Fields } from '../payloads.js';
import { clamp, find, identity, settable, type Wiring, withholdUntilReported } from './wiring.js';

type Mode = 0 | 1 | 2 | 3;

const { Off, Heat, Cool, Auto } = TargetHeatingCoolingState.values;
/** By HomeKit's number. */
const MODES: readonly unknown[] = ['off', 'heat', 'cool', 'auto'];
const RUNNING_STATES: readonly unknown[] = ['idle', 'heat', 'cool'];

export function mapClimate(wiring: Wiring, { features, endpoint }: Expose): void {
  const { accessory, state } = wiring;
  const setpointNamed = (name: string) => settable(find(features, name, 'numeric'));
  const temperature = find(features, 'local_temperature', 'numeric');
  const heating =
    setpointNamed('occupied_heating_setpoint') ?? setpointNamed('current_heating_setpoint');
  const cooling = setpointNamed('occupied_cooling_setpoint');
  const usual = heating ?? cooling;
  if (!temperature || !usual) return;
  const system = find(features, 'system_mode', 'enum');
  const running = find(features, 'running_state', 'enum');
  const offered = [Off, Heat, Cool, Auto].filter((mode) =>
    system?.values.includes(MODES[mode] as string),
  );
  const working = offered.find((mode) => mode !== Off) ?? (heating ? Heat : Cool);
  const setpointIn = (mode: Mode): Expose => (mode === Cool && cooling) || usual;

  const service = accessory.addService(
    Thermostat,
    { TargetHeatingCoolingState: working },
    {
      ...identity(wiring, endpoint, endpoint),
      props: {
        TargetHeatingCoolingState: { validValues: [...offered, working] },
        TargetTemperature: rangeOf([usual, cooling ?? usual]),
      },
    },
  );
  const { TargetHeatingCoolingState: mode, ...others } = service.characteristics;
  const { CurrentTemperature, TargetTemperature, TemperatureDisplayUnits } = others;
  state.track(temperature, heating, cooling, system, running);
  withholdUntilReported(wiring, CurrentTemperature, temperature);
  TemperatureDisplayUnits.stored();
  // Siri asks for "auto" to turn any thermostat on.
  mode.onInvalid((asked) => (asked === Auto ? working : undefined));

  const modeCommand = (wanted: Mode | undefined): Fields => {
    if (wanted === undefined) return {};
    if (system?.settable && offered.includes(wanted)) return { [system.property]: MODES[wanted] };
    if (wanted === mode.value) return {};
    throw new StatusError(Status.NotWritable);
  };
  service.onSet(async ({ TargetHeatingCoolingState: wanted, TargetTemperature: degrees }) => {
    const { property, min = -Infinity, max = Infinity } = setpointIn(wanted ?? mode.value);
    const setpoint = degrees === undefined ? {} : { [property]: clamp(degrees, min, max) };
    const command = { ...modeCommand(wanted), ...setpoint };
    if (Object.keys(command).length > 0) await wiring.send(command);
  });

  wiring.onState(() => {
    const reported = offered.find((one) => MODES[one] === state.get(system));
    // A mode that HomeKit lacks, such as `dry`, is at least not "off".
    const unmapped = state.get(system) !== undefined && mode.value === Off ? working : mode.value;
    mode.update(reported ?? unmapped);
    const [now, goal] = [state.number(temperature), state.number(setpointIn(mode.value))];
    service.update({ CurrentTemperature: now });
    if (goal !== undefined) TargetTemperature.update(goal);
    const activity = running
      ? Math.max(Off, RUNNING_STATES.indexOf(state.get(running)))
      : likelyActivity(mode.value, (goal ?? Number.NaN) - (now ?? Number.NaN));
    service.update({ CurrentHeatingCoolingState: activity as 0 | 1 | 2 });
  });
}

function rangeOf(setpoints: readonly Expose[]): PropsChange {
  const minValue = Math.min(...setpoints.map(({ min = 10 }) => min));
  const maxValue = Math.max(...setpoints.map(({ max = 38 }) => max));
  const minStep = Math.max(0.1, ...setpoints.map(({ step = 0.5 }) => step));
  return minValue < maxValue ? { minValue, maxValue, minStep } : {};
}

/** For a thermostat that does not say. `shortfall` is the setpoint less the temperature. */
function likelyActivity(mode: Mode, shortfall: number): number {
  if (mode === Cool) return shortfall < 0 ? Cool : Off;
  return mode !== Off && shortfall > 0 ? Heat : Off;
}
