import { RECIPES } from '../../src/config/recipes.js';

export function recipesPage(): string {
  const sections = RECIPES.map(({ device, via, about, fields, config }) => {
    const own = new Intl.ListFormat('en-GB').format(fields.map(({ example }) => `\`${example}\``));
    return `## ${device} (${via})\n\n${about} Put your own in place of ${own}.\n\n\`\`\`yaml\n${config}\`\`\``;
  });
  const parts = [
    '<!-- Generated from apps/bridge/src/config/recipes.ts: run `pnpm config-reference` in apps/bridge. -->',
    '# Recipes',
    "Each recipe is a whole config. To use several, list their accessories under one `accessories`, and give your broker's address once. [Devices](devices.md) explains the timers and followers, and [sources](sources.md) the rest. The [web page](web.md) offers the same recipes as a form.",
    ...sections,
  ];
  return `${parts.join('\n\n')}\n`;
}
