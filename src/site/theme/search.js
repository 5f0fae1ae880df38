
// The search page.
const siteSearch = (() => {
  const SHOWN_AT_ONCE = 20;
  const EXCERPT_LENGTH = 240;
  const { fold, search } = siteRank;
  const root = document.currentScript.getAttribute("src").replace(/_site\/search\.js.*/, "");
  const texts = new Map();

  function element(name, properties, ...children) {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  }

  /** The parts of a page, each an anchor and its text. */
  function partsOf(url) {
    if (!texts.has(url)) {
      const text = {};
      text.loaded = new Promise((resolve) => { text.resolve = resolve; });
      texts.set(url, text);
      const file = url.replace(/\/$/, "/index.html").replace(/^\.\//, "");
      document.head.append(element("script", { src: `${root}_search/${file}.js` }));
    }
    return texts.get(url).loaded;
  }

  /** The part of a result, or else the first that has the phrase or the most words. */
  function bestPart(parts, result, query) {
    const named = result.anchor && parts.find(([anchor]) => anchor === result.anchor);
    if (named) return named;
    const worths = parts.map((part) => {
      const folded = (part.folded ??= fold(part[1]));
      return query.words.filter((it) => folded.includes(it.stem)).length + folded.includes(query.text);
    });
    return parts[worths.indexOf(worths.reduce((a, b) => Math.max(a, b)))];
  }

  /** Where the words of the query are in `text`. They are looked for in its folded form. */
  function* places(text, query) {
    if (!query.words.length) return;
    const origins = [];
    let folded = "", at = 0;
    for (const c of text) {
      folded += c < "\x80" ? c.toLowerCase() : fold(c);
      while (origins.length < folded.length) origins.push(at);
      at += c.length;
    }
    const pattern = new RegExp(query.words.map((it) => `${it.word}|${it.stem}`).join("|"), "gu");
    for (const { index, 0: found } of folded.matchAll(pattern)) {
      yield [origins[index], origins[index + found.length] ?? at];
    }
  }

  function excerpt(text, query) {
    const all = [...places(text, query)], first = all[0]?.[0] ?? 0;
    let at = first > EXCERPT_LENGTH / 2 ? first - EXCERPT_LENGTH / 3 : 0;
    // It begins with a whole word, if the text has spaces.
    if (at) at += text.slice(at, at + 24).indexOf(" ") + 1;
    const end = at + EXCERPT_LENGTH, pieces = [at ? "…" : ""];
    for (const [from, to] of all.filter(([, to]) => to <= end)) {
      pieces.push(text.slice(at, from), element("mark", {}, text.slice(from, (at = to))));
    }
    return [...pieces, text.slice(at, end), end < text.length ? "…" : ""];
  }

  function item(index, result, query) {
    const [url, pageTitle] = index.pages[result.page];
    const to = (anchor) => root + url + (anchor ? `#${encodeURIComponent(anchor)}` : "");
    const link = element("a", { href: to(result.anchor) }, result.title);
    const about = [result.kind?.split(":").pop(), result.title !== pageTitle && pageTitle];
    const text = element("p", {});
    partsOf(url).then((parts) => {
      const [anchor, content] = bestPart(parts, result, query);
      link.href = to(result.anchor ?? anchor);
      text.append(...excerpt(content, query));
    });
    return element("li", {}, link, " ", element("small", {}, about.filter(Boolean).join(siteWords.within)), text);
  }

  function show(index, typed) {
    const [status, list, more] = ["status", "results", "more"]
      .map((name) => document.getElementById(`search-${name}`));
    const { query, results } = search(index, typed);
    const { prompt, none, one, many } = siteWords;
    status.textContent = (typed.trim() ? [none, one][results.length] ?? many : prompt)
      .replace("%d", results.length)
      .replace("%s", () => (query.isGuess ? query.text : typed.trim()));
    list.replaceChildren();
    more.onclick = () => {
      list.append(...results.splice(0, SHOWN_AT_ONCE).map((result) => item(index, result, query)));
      more.hidden = !results.length;
    };
    more.onclick();
  }

  return {
    text: (url, parts) => texts.get(url)?.resolve(parts),
    index(index) {
      const url = new URL(location), field = document.querySelector("[role=search] input");
      show(index, url.searchParams.get("q") ?? "");
      if (!field) return;
      field.value = url.searchParams.get("q") ?? "";
      let timer;
      field.addEventListener("input", () => {
        clearTimeout(timer);
        timer = setTimeout(() => {
          // Back from a result then leads to the query that found it.
          url.searchParams.set("q", field.value);
          history.replaceState(null, "", url);
          show(index, field.value);
        }, 150);
      });
    },
  };
})();
