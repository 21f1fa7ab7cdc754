// From a file's bytes to its text, or to a message that says what kind of file it is instead.

const SAVE_AS_TEXT = 'Copy its text into a plain-text editor, and save that as UTF-8.';
const BINARY_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^PK[^\n -~]{2}/, 'a word processor document (.docx, .odt, .pages) or another zip archive'],
  [/^\xd0\xcf.\xe0/, 'a Word or Excel document'],
  [/^%PDF-/, 'a PDF document'],
  [/^.\x8b/s, 'a gzip archive'],
  [/^bplist/, 'a web archive or a property list'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, 'a picture'],
];
const MARKUP_FORMATS: readonly (readonly [RegExp, string, string])[] = [
  [
    /^\s*\{\\rtf/,
    'rich text (RTF)',
    `${SAVE_AS_TEXT} In TextEdit, choose Format > Make Plain Text.`,
  ],
  [
    /^\s*<(!doctype|!--|\?xml|[a-z][a-z\d]*[\s>])/i,
    'a web page (HTML) or XML',
    `Download the raw file. Or: ${SAVE_AS_TEXT}`,
  ],
  [/^(MIME-Version: 1|From: <Saved by )/i, 'a saved web page (MHTML) or a mail', SAVE_AS_TEXT],
];

function utf32(bytes: Buffer, isLittleEndian: boolean): string {
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = isLittleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += String.fromCodePoint(point <= 0x10ffff ? point : 0xfffd);
  }
  return text;
}

/** A config begins with ASCII, so without a byte-order mark its zero bytes show the encoding. */
function unicode(bytes: Buffer): string {
  const head = bytes.toString('hex', 0, 4);
  if (/^(fffe|(?!00)..00)0000/.test(head)) return utf32(bytes, true);
  if (/^0000(feff|00(?!00))/.test(head)) return utf32(bytes, false);
  if (/^(fffe|(?!00)..00)/.test(head)) return bytes.toString('utf16le');
  if (/^(feff|00(?!00))/.test(head)) {
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le');
  }
  return bytes.toString('utf8');
}

/** Lines end in LF. Bytes that are not UTF-8 become U+FFFD, which is refused where it matters. */
export function decode(bytes: Buffer): string | { message: string; suggestion: string } {
  const head = bytes.toString('latin1', 0, 8);
  const binary = BINARY_FORMATS.find(([magic]) => magic.test(head));
  if (binary) return { message: `This is ${binary[1]}, not plain text.`, suggestion: SAVE_AS_TEXT };
  const text = unicode(bytes)
    .replace(/^(\ufeff|ï»¿)+/, '')
    .replace(/\r\r?\n|\r/g, '\n');
  const markup = MARKUP_FORMATS.find(([start]) => start.test(text));
  if (markup) return { message: `This is ${markup[1]}, not plain text.`, suggestion: markup[2] };
  // DOS programs end a file with Ctrl-Z.
  const content = text.trimEnd();
  return content.endsWith('\x1a') ? content.slice(0, -1) : text;
}
