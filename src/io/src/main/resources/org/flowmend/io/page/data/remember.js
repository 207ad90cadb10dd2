/**
 * A function that works again only when its arguments are not those of the last call.
 *
 * @template {unknown[]} A
 * @template R
 * @param {(...given: A) => R} work
 * @returns {(...given: A) => R}
 */
export function remember(work) {
  /** @type {{given: A, result: R} | undefined} */
  let last;
  return (...given) => {
    if (!last || last.given.some((value, i) => value !== given[i])) last = { given, result: work(...given) };
    return last.result;
  };
}
