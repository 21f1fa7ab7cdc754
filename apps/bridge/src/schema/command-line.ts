import * as v from 'valibot';
import { textOf } from './scalar.js';
import { expected, leaf, Refusal, type Schema } from './shapes.js';
import { anyScalar, resolveIfPath } from './values.js';

export const commandLine: Schema<string[]> = leaf(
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
