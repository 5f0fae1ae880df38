
// Makes a set of each run of tabs. Tabs with the same key are chosen together, here and on the next page.
addEventListener("DOMContentLoaded", () => {
  const STORE = "chosen-tabs", MOST_KEYS = 50;
  const attempt = (work) => { try { return work(); } catch { return null; } };
  const classOf = (element, prefix) => [...element.classList].find((it) => it.startsWith(prefix));
  /** The keys that the reader has chosen, the latest first. */
  let chosen = attempt(() => localStorage.getItem(STORE).split(" ")) ?? [];
  const sets = [], tabs = new Map();

  function show(tab) {
    for (const other of tab.set) {
      other.page.classList.toggle("tab-away", other !== tab);
      other.button.ariaSelected = String(other === tab);
      other.button.tabIndex = other === tab ? 0 : -1;
    }
  }

  function choose(tab) {
    // The sets above may change their height, and this one is to stay under the pointer.
    const top = () => tab.button.getBoundingClientRect().top, before = top();
    if (tab.key) {
      chosen = [tab.key, ...chosen.filter((key) => key !== tab.key)].slice(0, MOST_KEYS);
      attempt(() => localStorage.setItem(STORE, chosen.join(" ")));
      for (const other of tabs.values()) if (other.key === tab.key) show(other);
    }
    show(tab);
    scrollBy(0, top() - before);
  }

  function move(tab, event) {
    const at = tab.set.indexOf(tab), step = getComputedStyle(tab.button).direction === "rtl" ? -1 : 1;
    const place = { ArrowRight: at + step, ArrowLeft: at - step, Home: 0, End: -1 }[event.key];
    if (place === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const next = tab.set.at(place % tab.set.length);
    choose(next);
    next.button.focus();
  }

  function add(page, set) {
    const button = Object.assign(document.createElement("button"), { type: "button", role: "tab" });
    // The label stays where it is for print.
    button.append(...page.querySelector(".tab-label")?.cloneNode(true).childNodes ?? []);
    for (const inner of button.querySelectorAll("[id]")) inner.removeAttribute("id");
    for (const link of button.querySelectorAll("a")) link.replaceWith(...link.childNodes);
    button.id = `site-tab-${tabs.size}`;
    page.id ||= `${button.id}-page`;
    button.setAttribute("aria-controls", page.id);
    page.setAttribute("aria-labelledby", button.id);
    Object.assign(page, { role: "tabpanel", tabIndex: 0 });
    const key = classOf(page, "tab-key-"), group = classOf(page.parentElement, "tab-group-") ?? "";
    const tab = { page, button, set, key: key && group + key };
    button.onclick = () => choose(tab);
    button.onkeydown = (event) => move(tab, event);
    set.push(tab);
    tabs.set(page, tab);
  }

  /** The set of the tab that `page` follows, unless it begins one. */
  function setBefore(page) {
    let before = page.previousElementSibling;
    if (page.parentElement.matches(".tab-set")) {
      while (before && !tabs.has(before)) before = before.previousElementSibling;
    }
    return page.matches(".tab-first") ? undefined : tabs.get(before)?.set;
  }

  /** Shows the tabs around the place that the address names. */
  function reveal() {
    const target = attempt(() => document.getElementById(decodeURIComponent(location.hash.slice(1))));
    const nearest = target?.closest(".tab-page");
    for (let page = nearest; page; page = page.parentElement.closest(".tab-page")) show(tabs.get(page));
    if (nearest) (target.closest(".tab-label") ? tabs.get(nearest).button : target).scrollIntoView();
  }

  for (const page of document.querySelectorAll(".tab-page")) {
    add(page, setBefore(page) ?? sets[sets.push([]) - 1]);
  }
  for (const set of sets) {
    const bar = Object.assign(document.createElement("div"), { className: "tab-bar", role: "tablist" });
    bar.append(...set.map((tab) => tab.button));
    set[0].page.before(bar);
    const remembered = chosen.map((key) => set.find((tab) => tab.key === key)).find(Boolean);
    show(remembered ?? set.find((tab) => tab.page.matches(".tab-chosen")) ?? set[0]);
  }
  reveal();
  addEventListener("hashchange", reveal);
  // A link to the place that the address names already changes no hash.
  addEventListener("click", (event) => {
    if (event.target.closest?.("a")?.href === location.href) setTimeout(reveal);
  });
});
