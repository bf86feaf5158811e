// The report reads well without this. It adds the wipes, and the view at full size. Both borrow their
// pictures from the first row of a case, so that the page holds each only once.
'use strict';

{
  /** @type {(root: ParentNode, selector: string) => HTMLElement[]} */
  const all = (root, selector) => /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
  /** @type {(root: ParentNode) => HTMLImageElement} */
  const imageIn = (root) => root.querySelectorAll('img')[0];

  const dialog = document.querySelectorAll('dialog')[0];
  const [stage] = all(dialog, '#full-size');
  const [tabs] = all(dialog, '#tabs');

  /** @param {HTMLElement} picture */
  const showAtFullSize = (picture) => {
    const copy = /** @type {HTMLElement} */ (picture.cloneNode(true));
    copy.style.width = `${imageIn(picture).naturalWidth}px`;
    stage.replaceChildren(copy);
    for (const tab of all(tabs, 'button')) {
      tab.setAttribute('aria-pressed', String(tab.textContent === imageIn(picture).alt));
    }
  };

  /**
   * @param {HTMLElement[]} pictures of one case
   * @param {HTMLElement} first
   * @param {number} region the one to scroll to
   */
  const openFullSize = (pictures, first, region) => {
    tabs.replaceChildren(...pictures.map((picture) => Object.assign(document.createElement('button'),
      {textContent: imageIn(picture).alt, onclick: () => showAtFullSize(picture)})));
    dialog.showModal();
    showAtFullSize(first);
    const mark = all(stage, '.mark')[region];
    if (mark) mark.scrollIntoView({block: 'center', inline: 'center'});
  };

  /** @param {HTMLElement} wipe @param {HTMLElement[]} pictures */
  const setUpWipe = (wipe, pictures) => {
    wipe.querySelectorAll('img').forEach((pane, i) => { pane.src = imageIn(pictures[i]).src; });
    const slider = wipe.querySelectorAll('input')[0];
    slider.oninput = () => wipe.style.setProperty('--at', `${slider.value}%`);
  };

  for (const section of all(document, 'section')) {
    const pictures = all(section, '.row:not(.close-ups) .picture');
    for (const picture of pictures) picture.onclick = () => openFullSize(pictures, picture, 0);
    all(section, 'h3 button').forEach((button, region) => {
      button.onclick = () => openFullSize(pictures, pictures[1], region);
    });
    for (const wipe of all(section, '.wipe')) setUpWipe(wipe, pictures);
  }
  all(document, '[hidden]').forEach((scripted) => { scripted.hidden = false; });
  all(dialog, '#close')[0].onclick = () => dialog.close();
}
