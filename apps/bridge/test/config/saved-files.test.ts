import { gzipSync } from 'node:zlib';
import { load as parseYaml } from 'js-yaml';
import { describe, expect, it } from 'vitest';
import { configOf, load, mistakesOf } from './files.js';

const YAML = `# Für die Küche
name: "Küchen Bridge"
setupCode: 031-45-154
accessories:
  - id: desk-lamp
    name: 'Desk Lamp'
    services:
      - type: Lightbulb
        characteristics:
          Brightness: { value: 40, mqtt: { get: "lamp/level", map: { "LOW": 1 } } }
mqtt:
  url: "mqtt://127.0.0.1:1883"
`;
const JSON_TEXT = `${JSON.stringify(parseYaml(YAML), null, 2)}\n`;

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from(text, (char) => char.charCodeAt(0)).buffer);
const margin = (text: string, lead: string) => text.replace(/^(?=.)/gm, lead);

const HARMLESS: Record<string, (text: string) => string | Uint8Array> = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'a garbled byte-order mark': (text) => `ï»¿${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'UTF-16, big-endian': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'UTF-32': (text) => utf32(`\ufeff${text}`),
  'CR LF': (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'Ctrl-Z': (text) => `${text}\x1a`,
  'a tab for each level': (text) => text.replace(/^ +/gm, (lead) => lead.replaceAll('  ', '\t')),
  'a tab for eight spaces': (text) => text.replace(/^ {8}/gm, '\t'),
  'tabs after colons': (text) => text.replaceAll(': ', ':\t'),
  'curly quotes': (text) => text.replace(/"(.*?)"/g, '“$1”').replace(/'(.*?)'/g, '‘$1’'),
  'German quotes': (text) => text.replace(/"(.*?)"/g, '„$1“'),
  'one curly quote of a pair': (text) => text.replace(/"(.*?)"/g, '"$1”'),
  'non-breaking spaces': (text) => text.replace(/(?<![a-z]) /g, '\u00a0'),
  'zero-width spaces': (text) => text.replace(/^|(?<=: )|$/gm, '\u200b'),
  'en dashes': (text) => text.replaceAll('-', '–'),
  'decomposed accents': (text) => text.normalize('NFD'),
  'a code fence': (text) => `\`\`\`yaml\n${text}\`\`\`\n`,
  'a margin': (text) => margin(text, '    '),
  'the margin of a quoted mail': (text) => margin(text, '> '),
  'a comment in a legacy code page': (text) =>
    Buffer.concat([Buffer.from('# Küche\n', 'latin1'), Buffer.from(text)]),
};

const DAMAGED: Record<string, [(text: string) => string | Uint8Array, RegExp]> = {
  'a legacy code page': [(text) => Buffer.from(text, 'latin1'), /^2:\d+ .*not UTF-8.*code page/],
  'a zero-width space in a key': [
    (text) => text.replace(/"?(setup)(Code)"?/, '"$1\u200b$2"'),
    /invisible/,
  ],
  'HTML entities': [(text) => text.replaceAll('"', '&quot;'), /HTML entity/],
  'HTML tags': [(text) => text.replaceAll('\n', '<br>\n'), /HTML tag/],
  'part of a chat': [
    (text) => `Here it is:\n\`\`\`\n${text}\`\`\`\nEnjoy it!`,
    /^1:1 .*outside the code fence/,
  ],
  'a web page': [(text) => `<!DOCTYPE html>\n<pre>${text}</pre>`, /web page/],
  'a saved web page': [(text) => `MIME-Version: 1.0\n\n${text}`, /MHTML/],
  'a Markdown link': [(text) => text.replace(/mqtt:\/\/[\d.:]+/, '[$&]($&)'), /become a link/],
  'a link in a mail': [(text) => text.replace(/mqtt:\/\/[\d.:]+/, '<$&>'), /become a link/],
  'rich text': [(text) => `{\\rtf1\\ansi ${text}}`, /RTF.*Make Plain Text/],
  'a Word document': [(text) => `PK\x03\x04${text}`, /\.docx/],
  gzip: [(text) => gzipSync(text), /gzip/],
  'a tail of zero bytes': [(text) => text.slice(0, 90).padEnd(300, '\0'), /partly written/],
  'colour codes': [(text) => text.replace('name', '\x1b[1mname'), /control character/],
  'a merge conflict': [(text) => text.replace('\n', '\n<<<<<<< HEAD\n'), /^2:1 .*merge conflict/],
};

const DOUBTFUL = {
  'garbled UTF-8': [(text) => Buffer.from(text).toString('latin1'), /garbled.*Write "ü" for "Ã¼"/],
  'UTF-8 read as Mac Roman': [(text) => text.replaceAll('ü', '√º'), /garbled/],
  'a long dash in a topic': [(text) => text.replace('lamp/level', 'desk–lamp/level'), /long dash/],
  'a special hyphen in a topic': [(text) => text.replace('lamp/', 'a\u2011b/'), /special hyphen/],
};

describe.each([
  ['YAML', YAML],
  ['JSON', JSON_TEXT],
])('%s', (_, clean) => {
  it.each(Object.entries(HARMLESS))('gives the same bridge with %s', async (_, vary) => {
    const { config, warnings } = await load(vary(clean));
    expect(config).toEqual(await configOf(YAML));
    expect(warnings).toEqual([]);
  });

  it.each(Object.entries(DAMAGED))('is refused with its cause as %s', async (_, [vary, cause]) => {
    expect(await mistakesOf(vary(clean))).toEqual([expect.stringMatching(cause)]);
  });

  it.each(Object.entries(DOUBTFUL))('loads with a warning of %s', async (_, [vary, cause]) => {
    const { warnings } = await load(vary(clean));
    expect(warnings.map(({ message, suggestion }) => `${message} ${suggestion}`)).toEqual([
      expect.stringMatching(cause),
    ]);
  });

  it.each([
    'top\u2011secret\u00a0word',
    'a&amp;b',
    '“a”',
    'a–b Ã¼',
    'a\u200bb\u2028c',
    '<b>x<br>',
    '```',
  ])('keeps the password %j, also where the rest needs repair', async (password) => {
    const text = clean.replace(
      /^( +)("?)url/m,
      (all, indent, quote) => `${indent}"password": "${password}"${quote && ','}\n${all}`,
    );
    for (const variant of [text, `\`\`\`\n${text.replace(/"(mqtt:.*)"/, '“$1”')}\`\`\``]) {
      const { config, warnings } = await load(variant);
      expect(config.mqtt?.password).toBe(password);
      expect(warnings).toEqual([]);
    }
  });
});

describe('other ways of typing', () => {
  it.each([
    [
      'comments and trailing commas',
      `// mine\n${JSON_TEXT.replace(/(?<=["\]}\d])\n(?=.)/g, ', /* a */ // b\n')}`,
    ],
    ['# comments in JSON', JSON_TEXT.replaceAll('\n', ' # note\n')],
    ['a JavaScript object', JSON_TEXT.replace(/"(\w+)":/g, '$1:').replaceAll('"', "'")],
    ['full-width letters in a type', YAML.replace('Lightbulb', 'Ｌｉｇｈｔｂｕｌｂ')],
    ['a bare setup code that begins with 0', YAML.replace('031-45-154', '03145154')],
    ['such a code in JSON', JSON_TEXT.replace('"031-45-154"', '03145154')],
    ['bullets', YAML.replace(/- /g, '•\t')],
    ['a bracket closed under its key', YAML.replace(/mqtt:\n(.*)\n/, 'mqtt: {\n$1\n}\n')],
  ])('gives the same bridge with %s', async (_, text) => {
    expect(await configOf(text)).toEqual(await configOf(YAML));
  });

  it.each([
    ['Tom’s “Big” Lamp', 'Tom’s “Big” Lamp'],
    ['Tom, “Ace”', 'Tom, “Ace”'],
    ['"Say: “hi”, twice"', 'Say: “hi”, twice'],
    ['‘Tom’s Lamp’', 'Tom’s Lamp'],
    ['Hall – Left', 'Hall – Left'],
    ['“IRMÃ”', 'IRMÃ'],
    ['👩‍👧 居間　照明', '👩‍👧 居間　照明'],
    ['"a\\u00a0\\u0026amp;"', 'a\u00a0&amp;'],
    ['|-\n  “a” &amp; b', '“a” &amp; b'],
  ])('leaves the text %s alone', async (typed, name) => {
    expect((await configOf(`name: ${typed}\naccessories: []`)).name).toBe(name);
  });

  it.each([
    ['lost indentation', `${YAML}- id: b`.replace(/^ +/gm, ''), /indentation was lost/],
    ['the marks of a diff', margin(YAML, '+'), /diff/],
    ['stars for dashes', YAML.replace('- id', '* id'), /starts with "-"/],
    ['line numbers', margin(YAML, '12  '), /line number/],
    ['a JavaScript module', `module.exports = ${JSON_TEXT}`, /JavaScript/],
    ['TOML', 'name = "Home"\n[[accessories]]\nid = "a"', /TOML/],
    ["a code block's label", `yaml\nCopy code\n${YAML}`, /label of a code block/],
    ['full-width commas', JSON_TEXT.replaceAll(',', '，'), /^2:\d+ This ， is the full-width/],
    ['a capital in a key', YAML.replace('accessories', 'Accessories'), /Did you mean accessories/],
    ['no outer braces', JSON_TEXT.slice(2, -2), /outer braces/],
    ['escaped quotes', JSON_TEXT.replaceAll('"', '\\"'), /escaped or doubled/],
    ['doubled quotes', JSON_TEXT.replaceAll('"', '""'), /escaped or doubled/],
  ])('names %s as the cause', async (_, text, cause) => {
    expect(await mistakesOf(text)).toEqual([expect.stringMatching(cause)]);
  });

  it('keeps an id the same whatever an editor does to its spaces and hyphens', async () => {
    const { accessories } = await configOf(
      'accessories: [{ id: a\u00a0b\u2011\u200bc, services: [Fan] }]',
    );
    expect(accessories[0]?.id).toBe('a b-c');
  });

  it('does not guess at tabs that can be read in two ways', async () => {
    const text = 'plugins:\n- id: a\n  module: b\n  options:\n    x:\n\ty: 1';
    expect(await mistakesOf(text)).toEqual([expect.stringMatching(/^6:1 .*tab/)]);
  });

  it('never takes a JSON file that was cut short', async () => {
    for (let length = 0; length < JSON_TEXT.trimEnd().length; length += 7) {
      expect(await mistakesOf(JSON_TEXT.slice(0, length))).not.toEqual([]);
    }
  });
});
