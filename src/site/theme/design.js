
// Opening one drop-down of an accordion closes the others.
addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll(".design-accordion").forEach((accordion, number) => {
    for (const item of accordion.querySelectorAll(":scope > details")) item.name = `accordion-${number}`;
  });
});
