import { entriesOf } from '../../schema/shapes.js';
import { characteristicsOf, type SourceDefinition } from '../../source.js';
import { type CommandKeys, commandSource, keys } from './schema.js';

export const command: SourceDefinition<CommandKeys> = {
  keys,
  sections: { commandSource },
  async requirements({ accessories }) {
    const commands = accessories
      .flatMap(characteristicsOf)
      .flatMap(({ command }) => entriesOf(command));
    return (await import('./requirements.js')).missingPrograms(commands);
  },
  plans: () => [
    {
      name: 'command',
      serves: (accessory) => characteristicsOf(accessory).some(({ command }) => command),
      open: async (context) => (await import('./index.js')).open(context),
    },
  ],
};
