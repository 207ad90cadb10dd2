/** Text always enters the page as text, never as markup. */

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag @param {Record<string, string>} attributes @param {Child[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return fill(element, ...children);
}

/** Replaces what an element holds. @template {Element} E @param {E} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

/** @param {Record<string, string>} attributes @param {() => void} act @param {Child[]} children */
export function button(attributes, act, ...children) {
  const element = make('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', act);
  return element;
}

/** An element of the template. @template {HTMLElement} E @param {string} id @param {new () => E} type */
export function control(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`The page has no ${type.name} called ${id}.`);
  return element;
}

/** @param {string} id */
export function part(id) {
  return control(id, HTMLElement);
}

/**
 * Wires a group of radio buttons.
 *
 * @param {string} name @param {(value: string) => void} choose
 * @returns {(value: string, allowed?: (value: string) => boolean) => void} shows which is chosen
 */
export function radios(name, choose) {
  const inputs = [...document.querySelectorAll('input')].filter((input) => input.name === name);
  for (const input of inputs) input.addEventListener('change', () => choose(input.value));
  return (value, allowed = () => true) => {
    for (const input of inputs)
      Object.assign(input, { checked: input.value === value, disabled: !allowed(input.value) });
  };
}

/** Says something over the map until it is taken back with no text. @param {string} text */
export function notify(text) {
  part('notice').textContent = text;
}
