// Characters that an editor or a wrong encoding probably changed. They are reported, not altered.
import type { Finding } from '../../schema/finding.js';
import { beforeComment, mapLines } from './lines.js';

const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const TRAIL = `[\\x80-\\xbf${WINDOWS_1252}]`;
/** UTF-8 that was read as Windows-1252. A word may end in such a letter before a closing quote. */
const GARBLED = new RegExp(
  `(?:[ÂÃÄÅÎÏÐÑ×ØÙ]${TRAIL}|[à-ï]${TRAIL}{2}|ð${TRAIL}{3})(?<![„“‘«].{0,300}[”“’»])`,
);
const GARBLED_MESSAGE =
  'This text is garbled: it is UTF-8 that was opened in another encoding and saved again.';
/** Looks back for a key whose value a device must match exactly. */
const EXACT = String.raw`(?<=\b(?:get|set|watch|topic|baseTopic|field|webhook|url|source|snapshot|module|alias|username)["”]?:\s+(?:\[[^\]]{0,300}|[^,{}\s][^,{}]{0,300}))`;

function ungarbled(run: string): string {
  const byteOf = (char: string): number =>
    WINDOWS_1252.includes(char) ? 0x80 + WINDOWS_1252.indexOf(char) : char.charCodeAt(0);
  return Buffer.from([...run].map(byteOf)).toString();
}

type Symptom = readonly [RegExp, string, string | ((found: string) => string)];

/** The bytes had no reading as text, so there is no value to keep. */
const MISTAKES: readonly Symptom[] = [
  [
    /\0/,
    'The file holds zero bytes: it was only partly written, or mixes UTF-16 with another encoding.',
    'Save it again as UTF-8, or restore a copy.',
  ],
  [
    /\ufffd/,
    'This character is not UTF-8: the file was saved in a legacy code page such as Windows-1252 (ANSI).',
    'Save it with the encoding UTF-8, and retype the character if it has been lost.',
  ],
];

const WARNINGS: readonly Symptom[] = [
  [
    GARBLED,
    GARBLED_MESSAGE,
    (run) => `Write "${ungarbled(run)}" for "${run}", and likewise elsewhere.`,
  ],
  [
    /√[§∂º©®†ü±≠≥°ßÑñú•∏]|‚Ä[úùôòìî]|├[ñ╢╝⌐¿áƒ▒│íºÂ®]|ΓÇ|ÔÇ/,
    GARBLED_MESSAGE,
    'Retype it, and save the file as UTF-8.',
  ],
  [
    new RegExp(String.raw`[\u2010-\u2014](?=[a-z\d])${EXACT}`, 'i'),
    'Here is a long dash or a special hyphen, which word processors put for - and --.',
    'Retype it. If it is meant, write it as an escape such as \\u2013 inside double quotes.',
  ],
  [
    new RegExp(String.raw`[\u00a0\u00ad\u2000-\u200f\u202f\u2060\ufeff](?=\w)${EXACT}`, 'i'),
    'Here is an invisible character or a special space, as text copied from a web page may have.',
    'Retype the value. If it is meant, write it as an escape such as \\u00a0 inside double quotes.',
  ],
];

/** Reports each kind of character once. Comments may hold anything but zero bytes. */
export function checkCharacters(text: string, secrets: ReadonlySet<string>): Finding[] {
  const findings: Finding[] = [];
  const left = new Set([...MISTAKES, ...WARNINGS]);
  mapLines(text, (line, start) => {
    const code = line.includes('\0') ? line : beforeComment(line);
    for (const symptom of left) {
      const [pattern, message, advice] = symptom;
      const isWarning = WARNINGS.includes(symptom);
      const found = pattern.exec(code);
      // A password may hold anything.
      if (!found || (isWarning && [...secrets].some((secret) => code.includes(secret)))) continue;
      const suggestion = typeof advice === 'string' ? advice : advice(found[0]);
      findings.push({ offset: start + found.index, message, suggestion, isWarning });
      left.delete(symptom);
      break;
    }
    return line;
  });
  return findings;
}
