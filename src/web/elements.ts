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

/** What a field or a list holds, or undefined if it is blank or switched off. */
export function textIn(id: string): string | undefined {
  const control = part(id) instanceof HTMLSelectElement ? select(id) : input(id);
  return control.disabled || control.value.trim() === "" ? undefined : control.value;
}

export function numberIn(id: string): number | undefined {
  const text = textIn(id);
  return text === undefined ? undefined : Number(text);
}

export function choiceIn<T extends string>(id: string, choices: readonly T[]): T | undefined {
  return choices.find((choice) => choice === textIn(id));
}

/** Tells of each change that leaves the form valid. The form itself is never sent. */
export function watchForm(form: HTMLFormElement, onChange: (control: HTMLElement) => void): void {
  form.onsubmit = (event) => {
    event.preventDefault();
  };
  form.onchange = ({ target }) => {
    if (target instanceof HTMLElement && form.reportValidity()) onChange(target);
  };
}
