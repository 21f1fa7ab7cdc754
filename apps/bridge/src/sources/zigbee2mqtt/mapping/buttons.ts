import { ServiceLabel, StatelessProgrammableSwitch } from '@hapstack/accessory-model';
import type { Expose } from '../payloads.js';
import { type Button, buttonsFor } from './actions.js';
import { identity, type Wiring } from './wiring.js';

/** Of an accessory's 100 services, two are kept for the label and the battery. */
const MOST_SERVICES = 98;
const ARABIC_NUMERALS = 1;

/** Gives how many buttons found no room. */
export function mapButtons(wiring: Wiring, actions: readonly Expose[]): number {
  const { accessory, overrides } = wiring;
  const properties = [...new Set(actions.map(({ property }) => property))].sort();
  const buttons = properties.flatMap((property) => {
    const words = actions.flatMap((one) => (one.property === property ? one.values : []));
    const wanted = words.filter((word) => !overrides.exclude?.includes(word));
    return buttonsFor(wanted).map((button) => ({ property, button }));
  });
  const fitting = buttons.slice(0, Math.max(0, MOST_SERVICES - accessory.services.length));
  if (fitting.length > 0)
    accessory.addService(ServiceLabel, { ServiceLabelNamespace: ARABIC_NUMERALS });
  for (const [at, { property, button }] of fitting.entries())
    addButton(wiring, property, button, at + 1);
  return buttons.length - fitting.length;
}

function addButton(wiring: Wiring, property: string, button: Button, index: number): void {
  const { name, presses } = button;
  const service = wiring.accessory.addService(
    StatelessProgrammableSwitch,
    { ServiceLabelIndex: index },
    {
      ...identity(wiring, `${property}:${name}`, name),
      props: { ProgrammableSwitchEvent: { validValues: [...presses.values()] } },
    },
  );
  wiring.onEvent((payload) => {
    const press = presses.get(payload[property] as string);
    if (press !== undefined) service.characteristics.ProgrammableSwitchEvent.update(press);
  });
}
