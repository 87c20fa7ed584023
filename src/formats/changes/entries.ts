/** One of `tea=1,jam=2` or of `1,2`. */
interface Entry {
  readonly name?: string;
  readonly value: string;
  readonly text: string;
}

/** A name without the spaces and the double quotes around it. */
export function unquoted(text: string): string {
  const name = text.trim();
  return /^".*"$/s.test(name) ? name.slice(1, -1).replaceAll('""', '"') : name;
}

/** The parts between commas. A part that starts with a name in double quotes may hold commas there. */
export function partsOf(list: string): string[] {
  return [...`,${list}`.matchAll(/,((?:\s*"(?:[^"]|"")*")?[^,]*)/g)].map((match) => match[1]);
}

export function entriesOf(list: string): Entry[] {
  return partsOf(list).map((text) => {
    const equals = text.lastIndexOf("=");
    return {
      text,
      value: text.slice(equals + 1).trim(),
      ...(equals >= 0 && { name: unquoted(text.slice(0, equals)) }),
    };
  });
}
