import type * as v from 'valibot';
import { bindingKeys, MISPLACED } from '../../binding/schema.js';
import { outsideWrites } from '../../codec/schema.js';
import { commandLine } from '../../schema/command-line.js';
import { setting } from '../../schema/secret.js';
import {
  checked,
  defaulted,
  dictionary,
  oneOrList,
  optional,
  Refusal,
  section,
} from '../../schema/shapes.js';
import { duration, path } from '../../schema/values.js';

export const commandSource = checked(
  section(
    {
      get: optional(commandLine, 'A program that prints the value. It is run at every interval.'),
      set: optional(
        commandLine,
        'A program that is run for a write. `{value}` stands for the value.',
      ),
      watch: optional(
        commandLine,
        'A program that keeps running and prints a line for each change.',
      ),
      interval: defaulted(duration, '30s', 'The time between runs of `get`.'),
      timeout: defaulted(duration, '5s', 'How long `get` and `set` may take.'),
      cwd: defaulted(path, '.', 'The folder to run in.'),
      env: optional(dictionary(setting), 'Variables to add to the environment.'),
      ...bindingKeys,
    },
    MISPLACED,
  ),
  ({ get, set, watch }) =>
    get || set || watch
      ? outsideWrites({ get, watch })
      : new Refusal('No program is given.', 'Add get, set or watch.'),
);

export const keys = {
  characteristic: {
    command: optional(oneOrList(commandSource), 'Reads and writes by running programs.'),
  },
};

export type CommandKeys = typeof keys;
export type CommandSourceConfig = v.InferOutput<typeof commandSource>;
