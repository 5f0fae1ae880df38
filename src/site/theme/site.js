
// The conveniences of a page. Reading and navigation work without them.
(() => {
  const html = document.documentElement;
  // Some browsers refuse storage to a page from `file://`.
  const attempt = (work) => { try { return work(); } catch { return null; } };
  html.style.colorScheme = attempt(() => localStorage.getItem("color-scheme")) ?? "";

  function switchScheme() {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const wanted = (html.style.colorScheme || system) === "dark" ? "light" : "dark";
    html.style.colorScheme = wanted === system ? "" : wanted;
    attempt(() => localStorage.setItem("color-scheme", html.style.colorScheme));
  }

  /** Gives each parameter a line of its own where they don't fit on one. */
  function breakSignatures() {
    const all = [...document.querySelectorAll("dt.sig")].map((it) => [it, it.querySelectorAll(".sig-param")]);
    const isLong = ([, parameters]) => parameters.length > 1
      && parameters[parameters.length - 1].offsetTop > parameters[0].offsetTop + 5;
    for (const [signature] of all.filter(isLong)) signature.classList.add("sig-long");
  }

  addEventListener("DOMContentLoaded", () => {
    breakSignatures();
    const button = document.querySelector(".site-scheme");
    if (button) {
      button.hidden = false;
      button.addEventListener("click", switchScheme);
    }
    const outline = document.querySelector(".site-outline details");
    const wide = matchMedia("(min-width: 76rem)");
    if (outline) (wide.onchange = () => { outline.open = wide.matches; })();

    const current = document.querySelector(".site-nav [aria-current]");
    if (current) {
      const nav = current.closest(".site-nav");
      const showCurrent = () => { nav.scrollTop = current.offsetTop - nav.clientHeight / 2; };
      showCurrent();
      // On a phone the tree has no size until it is opened.
      nav.addEventListener("toggle", showCurrent);
    }
  });

  addEventListener("keydown", (event) => {
    const field = document.querySelector("[role=search] input");
    const isTyping = event.target.closest?.("input, textarea, select, [contenteditable]");
    if (event.key === "/" && field && !isTyping && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      field.select();
      field.focus();
    }
  });
})();
