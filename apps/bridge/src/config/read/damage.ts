// Text that lost something on its way into the file. What it was is a guess, so it is refused.
import type { Finding } from '../../schema/finding.js';
import { beforeComment, mapLines } from './lines.js';

const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const TRAIL = `[\\x80-\\xbf${WINDOWS_1252}]`;
/** UTF-8 that was read as Windows-1252; only with lead bytes that real words do not end in. */
const MOJIBAKE = new RegExp(`[ÂÃÄÅÎÏÐÑ×ØÙ]${TRAIL}|[à-ï]${TRAIL}{2}|ð${TRAIL}{3}`, 'g');
/** The same, read as Mac Roman or as a DOS code page. */
const OTHER_MOJIBAKE = /√[§∂º©®†ü±≠≥°ßÑñú•∏]|‚Ä[úùôòìî]|├[ñ╢╝⌐¿áƒ▒│íºÂ®]|ΓÇ|ÔÇ/;
const ENTITY =
  /&(?:quot|amp|lt|gt|apos|nbsp|[lr][sd]quo|[nm]dash|[a-z](?:uml|acute|grave|circ|tilde|cedil)|szlig|deg|#\d+|#x[\da-f]+);/i;

/** A long dash where a machine reads the text, and would not take it for a hyphen. */
const LONG_DASH =
  /[–—](?=[a-z\d])(?<=\b(?:get|set|watch|topic|baseTopic|field|webhook|url|source|snapshot|module|alias|username|password|token|secret)["”]?:\s*(?:\[[^\]]{0,300}|[^,{}]{0,300}))/i;

type Detector = (code: string) => (Omit<Finding, 'offset'> & { column: number }) | undefined;

function detector(pattern: RegExp, message: string, suggestion: string): Detector {
  return (code) => {
    const column = code.search(pattern);
    return column < 0 ? undefined : { column, message, suggestion };
  };
}

const GARBLED =
  'This text is garbled: it is UTF-8 that was opened in another encoding and saved again.';

const mojibake: Detector = (code) => {
  for (const { 0: run, index } of code.matchAll(MOJIBAKE)) {
    const bytes = [...run].map((char) =>
      WINDOWS_1252.includes(char) ? 0x80 + WINDOWS_1252.indexOf(char) : char.charCodeAt(0),
    );
    const meant = Buffer.from(bytes).toString();
    // A word may end in such a letter before a closing quote: “IRMÃ”, « café ».
    const closesQuote = /[”“’»]$/.test(run) && /[„“‘«]/.test(code.slice(0, index));
    if (!meant.includes('\ufffd') && !closesQuote) {
      return {
        column: index,
        message: GARBLED,
        suggestion: `Write "${meant}" for "${run}", and likewise elsewhere.`,
      };
    }
  }
  return undefined;
};

const DETECTORS: readonly Detector[] = [
  detector(
    /\0/,
    'The file holds zero bytes: it was only partly written, or mixes UTF-16 with another encoding.',
    'Save it again as UTF-8, or restore a copy.',
  ),
  detector(
    /\ufffd/,
    'This character is not UTF-8: the file was saved in a legacy code page such as Windows-1252 (ANSI).',
    'Save it with the encoding UTF-8, and retype the character if it has been lost.',
  ),
  mojibake,
  detector(OTHER_MOJIBAKE, GARBLED, 'Retype it, and save the file as UTF-8.'),
  detector(
    /(?![\t\x85])\p{Cc}/u,
    'Here is a control character, as text copied from a terminal may have.',
    'Delete it.',
  ),
  detector(
    ENTITY,
    'Here is an HTML entity, as text copied from the source of a web page has.',
    'Write the character that it stands for. If it is meant, write its & as \\u0026 inside double quotes.',
  ),
  detector(
    LONG_DASH,
    'Here is a long dash, which word processors put for - and --.',
    'Retype it. If it is meant, write \\u2013 or \\u2014 inside double quotes.',
  ),
  detector(
    /(<br ?\/?>|<\/(p|div|span|pre|code)>)\s*$/i,
    'Here is an HTML tag, as text copied from the source of a web page has.',
    'Copy the text as the browser shows it.',
  ),
  detector(
    /(?<=:\s+["“]?)(\[(\w+:\/\/[^\]\s]+)\]\(\2\/?\)|<\w+:\/\/[^>\s]+>)/,
    'This address has become a link, as it does in a chat or a mail.',
    'Keep the address alone, without the brackets.',
  ),
  detector(
    /^(<{7}|>{7}) /,
    'Here is the marker of a merge conflict.',
    'Keep one side, and delete the markers.',
  ),
];

/** Words that came along with a code block from a chat or a page. */
function findProse(text: string): Finding[] {
  if (!/^ *```/m.test(text)) return [];
  const outside = text.replace(/^ *```[\s\S]*?(^ *```|(?![\s\S]))/gm, (block) =>
    block.replace(/./g, ' '),
  );
  const offset = outside.search(/^\p{L}[^\s:]* [^\s:]/mu);
  if (offset < 0) return [];
  return [
    {
      offset,
      message: 'This text is outside the code fence (```).',
      suggestion: 'Keep only what is between the fences.',
    },
  ];
}

/** The first place of each kind of damage. Comments may hold anything but zero bytes. */
export function findDamage(text: string): Finding[] {
  const findings = findProse(text);
  const left = new Set(DETECTORS);
  mapLines(text, (line, start) => {
    const code = line.includes('\0') ? line : beforeComment(line);
    for (const detect of left) {
      const found = detect(code);
      if (!found) continue;
      findings.push({
        message: found.message,
        suggestion: found.suggestion,
        offset: start + found.column,
      });
      left.delete(detect);
      break;
    }
    return line;
  });
  return findings;
}
