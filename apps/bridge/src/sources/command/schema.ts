import * as v from 'valibot';
import { bindingKeys } from '../../binding/schema.js';
import { outsideWrites } from '../../codec/schema.js';
import { textOf } from '../../schema/scalar.js';
import { setting } from '../../schema/secret.js';
import {
  checked,
  defaulted,
  dictionary,
  expected,
  leaf,
  oneOrList,
  optional,
  Refusal,
  section,
} from '../../schema/shapes.js';
import { anyScalar, duration, path, resolveIfPath } from '../../schema/values.js';

const commandLine = leaf(
  v.pipe(v.array(anyScalar), v.minLength(1), v.title('list of arguments')),
  (input, { folder }) => {
    const [program, ...rest] = Array.isArray(input) ? input.map(textOf) : [];
    if (!program) {
      return expected(
        'a program and its arguments as a list',
        input,
        'No shell is involved. Write [program, argument, argument].',
      );
    }
    if (program.includes('{value}'))
      return new Refusal('{value} cannot choose the program.', 'Make it an argument.');
    const words = rest.filter((word) => word !== undefined);
    if (words.length < rest.length)
      return new Refusal('An argument is not text.', 'Put it in quotes, as in "{value}".');
    return [resolveIfPath(program, folder), ...words];
  },
);

export const commandSource = checked(
  section({
    get: optional(commandLine, 'A program that prints the value. It is run at every interval.'),
    set: optional(
      commandLine,
      'A program that is run for a write. `{value}` stands for the value.',
    ),
    watch: optional(commandLine, 'A program that keeps running and prints a line for each change.'),
    interval: defaulted(duration, '30s', 'The time between runs of `get`.'),
    timeout: defaulted(duration, '5s', 'How long `get` and `set` may take.'),
    cwd: defaulted(path, '.', 'The folder to run in.'),
    env: optional(dictionary(setting), 'Variables to add to the environment.'),
    ...bindingKeys,
  }),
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
