import type { Result, Verification } from "../model/result.js";

/** The fields that the checker reads inside a certificate. */
const CERTIFICATE_FIELDS = new Set(
  `type knots allocations prices slope multipliers rows shapes options allocation price evidence regions rivals empty
   points witnesses piece mixtures weights directions probabilities flows correction share masses top low bound
   tilts picks informed corners support cuts slopes parts weight ranges strips
   randomPrices floor demands strategy segments worths pieces reaches cells lot at byGroup beliefs belief tangents for logFrom`.split(
    /\s+/,
  ),
);

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

const holdsNumber = (value: unknown): boolean =>
  typeof value === "number" || (isObject(value) && Object.values(value).some(holdsNumber));

/** The path of a number that is not finite, if there is one. */
export function placeNotFinite(value: object): string | undefined {
  const parts: Iterable<[string | number, unknown]> = Array.isArray(value)
    ? value.entries()
    : Object.entries(value);
  for (const [key, part] of parts) {
    if (typeof part === "number" && !Number.isFinite(part)) return String(key);
    const place = isObject(part) ? placeNotFinite(part) : undefined;
    if (place !== undefined) return `${key}.${place}`;
  }
  return undefined;
}

/** The places inside a certificate where a number stands in a field that no check reads. */
function strays(value: unknown, path: string): string[] {
  if (!isObject(value) || (Array.isArray(value) && typeof value[0] === "number")) return [];
  return Object.entries(value).flatMap(([key, part]) => {
    if (Array.isArray(value) || CERTIFICATE_FIELDS.has(key)) return strays(part, `${path}.${key}`);
    return holdsNumber(part) ? [`${path}.${key}`] : [];
  });
}

/**
 * Sorts a result's numbers and labels by whether the fields `read` cover them. A path stands for all that is under
 * it, unless a longer one says otherwise.
 */
export function listFields(
  result: Result,
  read: readonly string[],
  certificates: readonly string[],
): Pick<Verification, "checked" | "unchecked"> {
  const lists = { checked: [] as string[], unchecked: [] as string[] };
  const covered = [...read, ...certificates];
  const sort = (value: unknown, path: string): void => {
    if (value === null || value === undefined) return;
    if (covered.includes(path)) {
      lists.checked.push(path);
      if (certificates.includes(path)) lists.unchecked.push(...strays(value, path));
    } else if (isObject(value) && covered.some((field) => field.startsWith(`${path}.`))) {
      for (const [key, part] of Object.entries(value)) sort(part, `${path}.${key}`);
    } else if (
      holdsNumber(value) ||
      value === true ||
      (value === "optimal" && path === "status") ||
      path === "structure"
    )
      lists.unchecked.push(path);
  };
  for (const [key, value] of Object.entries(result)) sort(value, key);
  return lists;
}
