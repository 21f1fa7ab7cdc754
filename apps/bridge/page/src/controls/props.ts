import type { Characteristic } from '../bridge/home.js';

export interface InputProps {
  readonly characteristic: Characteristic;
  /** For a screen reader, which meets it away from its tile. */
  readonly name: string;
  readonly disabled: boolean;
}

export interface LabelledProps extends InputProps {
  readonly label: string;
}
