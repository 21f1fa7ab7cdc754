// Picks a value from XML by the everyday part of XPath: `/status/relay[2]/@on`, `//temp`,
// `//sensor[@id="hall"]/value`.
import { parseXml, XmlElement } from '@rgrove/parse-xml';

const STEP =
  /(\/{0,2})(?:@([\p{L}_][\w:.-]*)$|text\(\)$|(\*|[\p{L}_][\p{L}\p{N}_:.-]*)(?:\[(?:([1-9]\d*)|(@?)([\w:.-]+)\s*=\s*(["'])(.*?)\7)\])?(?=\/|$))/guy;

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

/** The picker gives the first match, and throws for what is not XML. Throws for a bad path. */
export function compileXmlPath(path: string): (xml: string) => string | undefined {
  const steps = [...path.matchAll(STEP)];
  if (steps.map(([text]) => text).join('') !== path) throw new Error('it is not a path into XML');
  return (xml) => {
    const top = new XmlElement(
      '',
      {},
      childrenOf(parseXml(xml.trim(), { ignoreUndefinedEntities: true })),
    );
    let found = [top];
    for (const [
      index,
      [, slashes, attribute, name, place, at, key = '', , wanted],
    ] of steps.entries()) {
      // A path without a slash in front may start anywhere.
      if (slashes === '//' || (index === 0 && !slashes)) found = withDescendants(found);
      if (attribute)
        return found.find(({ attributes }) => Object.hasOwn(attributes, attribute))?.attributes[
          attribute
        ];
      if (!name) break;
      const fits = (element: XmlElement): boolean =>
        at
          ? element.attributes[key] === wanted
          : childrenOf(element).some(
              (child) => isNamed(child, key) && child.text.trim() === wanted,
            );
      found = found.flatMap((parent) => {
        const named = childrenOf(parent).filter((child) => isNamed(child, name));
        if (place) return named[Number(place) - 1] ?? [];
        return key ? named.filter(fits) : named;
      });
    }
    return found[0]?.text.trim();
  };
}
