// A stage's words and matrix as text, which stays legible at any size and which screen readers get.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {...(Node | string)} children
 */
export function make(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** @param {Caption} caption */
function matrixOf({matrixName, matrix}) {
  const table = make('table', ...matrix.map((row) => make('tr', ...row.map((number) =>
    Object.assign(make('td', number), {className: number === '0' ? 'dim' : ''})))));
  table.setAttribute('aria-label', `The matrix ${matrixName}`);
  return Object.assign(make('div', make('b', `${matrixName} =`), table), {className: 'matrix'});
}

/** @param {HTMLElement} section @param {Caption | undefined} caption */
export function showCaption(section, caption) {
  // A screen reader speaks whenever the section changes, so the same words are left alone.
  const key = JSON.stringify(caption) || '';
  if (section.dataset.shows === key) return;
  section.dataset.shows = key;
  section.replaceChildren();
  if (!caption) return;
  const subject = Object.assign(make('span', caption.object && ` for ${caption.object}`), {className: 'dim'});
  section.append(make('h2', caption.formula, subject), make('p', caption.explanation), matrixOf(caption));
}
