// md4c leaves the TeX of each equation in an x-equation element.
for (const equation of document.querySelectorAll("x-equation")) {
  katex.render(equation.textContent, equation, {
    displayMode: equation.getAttribute("type") === "display",
    throwOnError: false,
  });
}
