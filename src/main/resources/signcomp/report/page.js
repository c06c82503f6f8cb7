// Without this script the page is whole, but for formulas shown as LaTeX source.
for (const formula of document.querySelectorAll(".formula")) {
  const source = formula.textContent;
  try {
    // Inline mode may break lines on a phone, which display mode never does.
    formula.innerHTML = katex.renderToString("\\displaystyle " + source);
    formula.classList.add("typeset");
  } catch (error) {
    console.error("cannot typeset " + source + ": " + error.message);
  }
}
