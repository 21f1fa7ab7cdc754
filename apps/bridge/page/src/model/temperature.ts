// HomeKit's temperatures are in Celsius. The page shows them in the user's unit.
import { computed, type ReadonlySignal } from '@preact/signals';
import { stored } from '../bridge/stored.js';

const FAHRENHEIT_REGIONS = /^(US|AS|BS|BZ|FM|GU|KY|LR|MH|MP|PR|PW|VI)$/;

const chosenUnit = stored('hap-bridge temperature unit');

export const usesFahrenheit: ReadonlySignal<boolean> = computed(() =>
  chosenUnit.value ? chosenUnit.value === 'fahrenheit' : regionUsesFahrenheit(),
);

export function switchUnit(): void {
  chosenUnit.set(usesFahrenheit.value ? 'celsius' : 'fahrenheit');
}

export const toFahrenheit = (celsius: number): number => celsius * 1.8 + 32;
export const toCelsius = (fahrenheit: number): number => (fahrenheit - 32) / 1.8;

function regionUsesFahrenheit(): boolean {
  // A system may report a POSIX name, such as `en-US@posix`, which `Intl.Locale` refuses.
  const region = /-([A-Z]{2})\b/.exec(navigator.language)?.[1];
  return FAHRENHEIT_REGIONS.test(region ?? '');
}
