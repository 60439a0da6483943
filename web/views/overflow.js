// Marks each box that scrolls sideways. A phone shows no scroll bar, so the style sheet says it.

/** @param {Element} box */
export const overflows = (box) => box.scrollWidth > box.clientWidth + 1;

export function markOverflows() {
  // It reports on a box only once that is laid out, so asking for its width then costs nothing.
  const sizes = new ResizeObserver((entries) => {
    const found = entries.map(({ target }) => ({ target, wide: overflows(target) }));
    requestAnimationFrame(() => {
      for (const { target, wide } of found) target.toggleAttribute("data-overflows", wide);
    });
  });

  function watchAll() {
    sizes.disconnect();
    for (const box of document.querySelectorAll(".scroll")) sizes.observe(box);
  }
  new MutationObserver(watchAll).observe(document.body, { childList: true, subtree: true });
}
