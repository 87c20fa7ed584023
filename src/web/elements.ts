/** The page's element with this id, which must be of this kind. */
export function element<E extends HTMLElement>(id: string, kind: new () => E): E {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} with the id "${id}"`);
  return found;
}

export const part = (id: string): HTMLElement => element(id, HTMLElement);
export const button = (id: string): HTMLButtonElement => element(id, HTMLButtonElement);
export const input = (id: string): HTMLInputElement => element(id, HTMLInputElement);
export const select = (id: string): HTMLSelectElement => element(id, HTMLSelectElement);

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** Gives a field or a list its value. A field that has had this one already keeps what is being typed in it. */
export function fill(control: Control, value: string): void {
  if (!(control instanceof HTMLSelectElement) && control.dataset.filled === value) return;
  control.dataset.filled = value;
  if (control.value !== value) control.value = value;
}

const builtFrom = new WeakMap<HTMLElement, string>();

/** Makes an element's children anew only if `data` has changed. Those that stay keep the focus, and are not read out again. */
export function rebuild<T>(parent: HTMLElement, data: T, build: (data: T) => (Node | string)[]): void {
  const key = JSON.stringify(data);
  if (builtFrom.get(parent) !== key) parent.replaceChildren(...build(data));
  builtFrom.set(parent, key);
}
