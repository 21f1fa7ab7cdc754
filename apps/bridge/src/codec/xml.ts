// Picks a value from XML by the everyday part of XPath: `/status/relay[2]/@on`, `//temp`,
// `//sensor[@id="hall"]/value`.
import { parseXml, XmlElement } from '@rgrove/parse-xml';

/** One step: an attribute, `text()`, or an element with an optional `[2]` or `[key="wanted"]`. */
const STEP =
  /(?<slashes>\/{0,2})(?:@(?<attribute>[\p{L}_][\w:.-]*)$|text\(\)$|(?<name>\*|[\p{L}_][\p{L}\p{N}_:.-]*)(?:\[(?:(?<place>[1-9]\d*)|(?<key>@?[\w:.-]+)\s*=\s*(?<quote>["'])(?<wanted>.*?)\k<quote>)\])?(?=\/|$))/guy;

type Step = Partial<Record<'slashes' | 'attribute' | 'name' | 'place' | 'key' | 'wanted', string>>;

/** A namespace's prefix may be left out. */
function isNamed({ name }: XmlElement, wanted: string): boolean {
  return wanted === '*' || name === wanted || name.endsWith(`:${wanted}`);
}

function childrenOf({ children }: { children: readonly unknown[] }): XmlElement[] {
  return children.filter((child) => child instanceof XmlElement);
}

function withDescendants(roots: readonly XmlElement[]): XmlElement[] {
  const all = new Set(roots);
  for (const element of all) for (const child of childrenOf(element)) all.add(child);
  return [...all];
}

function select(parent: XmlElement, { name = '*', place, key, wanted }: Step): XmlElement[] {
  const named = childrenOf(parent).filter((child) => isNamed(child, name));
  if (place) return named.slice(Number(place) - 1, Number(place));
  if (!key) return named;
  if (key.startsWith('@')) return named.filter((one) => one.attributes[key.slice(1)] === wanted);
  const isWanted = (child: XmlElement) => isNamed(child, key) && child.text.trim() === wanted;
  return named.filter((one) => childrenOf(one).some(isWanted));
}

/** The picker gives the first match, and throws for what is not XML. Throws for a bad path. */
export function compileXmlPath(path: string): (xml: string) => string | undefined {
  const matches = [...path.matchAll(STEP)];
  if (matches.map(([text]) => text).join('') !== path) throw new Error('it is not a path into XML');
  const steps = matches.map(({ groups }): Step => groups ?? {});
  return (xml) => {
    const document = parseXml(xml.trim(), { ignoreUndefinedEntities: true });
    let found = [new XmlElement('', {}, childrenOf(document))];
    for (const step of steps) {
      const { slashes, attribute, name } = step;
      // A path without a slash in front may start anywhere.
      if (slashes === '//' || (step === steps[0] && !slashes)) found = withDescendants(found);
      if (attribute) {
        const holder = found.find(({ attributes }) => Object.hasOwn(attributes, attribute));
        return holder?.attributes[attribute];
      }
      if (name) found = found.flatMap((parent) => select(parent, step));
    }
    return found[0]?.text.trim();
  };
}
