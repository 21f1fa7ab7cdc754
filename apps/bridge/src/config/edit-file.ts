import { Failure } from '../failure.js';
import { readWhole, replaceConfig } from '../files.js';
import type { Edit } from './edit.js';
import { checkText, dataOfText, editText } from './load.js';
import { formatMistakes } from './mistake.js';
import { decode } from './read/decode.js';

/** Edits a config file, which must load afterwards. `editsFor` gets its data as typed. */
export async function editConfigFile(
  file: string,
  editsFor: (data: Readonly<Record<string, unknown>>) => Edit[],
): Promise<void> {
  const text = decode(await readWhole(file));
  if (typeof text !== 'string') throw new Failure('CONFIG_INVALID', `${file}: ${text.message}`);
  const edits = editsFor(Object(await dataOfText(text, file)));
  if (edits.length === 0) return;
  const edited = await editText(text, file, edits);
  const { config, mistakes } = await checkText(edited, file);
  if (!config) throw new Failure('CONFIG_INVALID', formatMistakes(mistakes));
  await replaceConfig(file, edited);
}
