// The search page. `search.rs` writes the files that it reads.
"use strict";
const siteSearch = (() => {
  const LONGEST_WORD = 24;
  const SHOWN_AT_ONCE = 20;
  const EXCERPT_LENGTH = 240;

  const fold = (text) => [...text].map((c) => c.toLowerCase()).join("");

  /** Splits as `each_word` in `search.rs` does. */
  function words(text) {
    const found = fold(text).match(/[\u3040-\u9fff]|(?:(?![\u3040-\u9fff])[\p{Alphabetic}\p{N}])+/gu);
    return (found ?? []).map((word) => [...word].slice(0, LONGEST_WORD).join(""));
  }

  /** What the forms of an English word begin with. */
  function stem(word) {
    const stem = word.replace(/(ing|ies|es|ed|s|e|y)$/, "");
    return stem.length >= 4 ? stem : word.replace(/(?<=...)s$/, "");
  }

  /** How well `word` answers `wanted`. Short words must be whole. */
  function fit(word, wanted) {
    if (word === wanted.word) return 1;
    return wanted.word.length > 2 && word.startsWith(wanted.stem) ? 0.5 : 0;
  }

  /** The pages that have all words, with their scores. Rare words count for more. */
  function pagesWith(index, query) {
    const each = query.map((wanted) => {
      const scores = new Map();
      for (const row of index.words) {
        const quality = fit(row[0], wanted);
        for (let at = 1, posting = 0; quality && at < row.length; at++) {
          posting += row[at];
          const score = quality * (1 + (posting & 3));
          scores.set(posting >> 2, Math.max(score, scores.get(posting >> 2) ?? 0));
        }
      }
      return scores;
    });
    const rarity = each.map((scores) => Math.log(1 + index.pages.length / scores.size));
    const total = rarity.reduce((a, b) => a + b);
    const common = [...each[0].keys()].filter((page) => each.every((it) => it.has(page)));
    const score = (page) => each.reduce((sum, it, n) => sum + it.get(page) * rarity[n], 0) / total;
    return new Map(common.map((page) => [page, score(page)]));
  }

  function objectScore(name, kind, text, query) {
    const folded = name.toLowerCase();
    const bonus = kind.endsWith(":module") ? 2 : 0;
    if (folded === text) return 40 + bonus;
    if (folded.endsWith("." + text) || folded.endsWith("::" + text)) return 30 + bonus;
    if (!query.every((wanted) => folded.includes(wanted.word))) return 0;
    // A module's name alone would bring all its members.
    const last = folded.slice(folded.lastIndexOf(".") + 1);
    return query.some((wanted) => last.includes(wanted.word)) ? 3 * text.length / folded.length : 0;
  }

  function find(index, text, query) {
    const results = [];
    const pages = pagesWith(index, query);
    const titled = new Set();
    for (const [page, anchor, title] of index.titles) {
      const own = pages.has(page) ? words(title) : [];
      const fits = query.map((wanted) => Math.max(0, ...own.map((word) => fit(word, wanted))));
      if (fits.includes(0)) continue;
      const share = fits.reduce((a, b) => a + b) / own.length;
      const isPage = title === index.pages[page][1];
      const score = (isPage ? 14 : 6) + 10 * Math.min(share, 1) + pages.get(page);
      results.push({ page, anchor, title, score });
      titled.add(page);
    }
    for (const [page, score] of pages) {
      if (!titled.has(page)) results.push({ page, title: index.pages[page][1], score });
    }
    for (const [page, anchor, name, kind] of index.objects) {
      const score = objectScore(name, kind, text.toLowerCase().replace(/\(\)$/, ""), query);
      if (score) results.push({ page, anchor: anchor === "=" ? name : anchor, title: name, kind, score });
    }
    return results.sort((a, b) => b.score - a.score);
  }

  const texts = new Map();

  /** The parts of a page, each an anchor and its text. */
  function partsOf(url) {
    if (!texts.has(url)) {
      const text = {};
      text.loaded = new Promise((resolve) => { text.resolve = resolve; });
      texts.set(url, text);
      document.head.append(element("script", { src: `_search/${url}.js` }));
    }
    return texts.get(url).loaded;
  }

  function element(name, properties, ...children) {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  }

  /** The part of a result, or else the first that has the phrase or the most words. */
  function bestPart(parts, result, phrase, query) {
    const worth = ([, text]) => {
      const folded = text.toLowerCase();
      return query.filter((it) => folded.includes(it.stem)).length + folded.includes(phrase);
    };
    const named = result.anchor && parts.find(([anchor]) => anchor === result.anchor);
    return named || parts.reduce((best, part) => (worth(part) > worth(best) ? part : best));
  }

  /** A place just before `at` where a word begins, if the text has spaces. */
  function wordStart(text, at) {
    const start = text.lastIndexOf(" ", at) + 1;
    return at - start < LONGEST_WORD ? start : at;
  }

  function excerpt(text, query) {
    const marks = new RegExp(`(${query.map((it) => `${it.word}|${it.stem}`).join("|")})`, "iu");
    const first = text.search(marks);
    const start = first > EXCERPT_LENGTH / 2 ? wordStart(text, first - EXCERPT_LENGTH / 3) : 0;
    const end = start + EXCERPT_LENGTH;
    const shown = (start ? "…" : "") + text.slice(start, end) + (end < text.length ? "…" : "");
    return shown.split(marks).map((piece, n) => (n % 2 ? element("mark", {}, piece) : piece));
  }

  function item(index, result, phrase, query) {
    const [url, pageTitle] = index.pages[result.page];
    const to = (anchor) => (anchor ? `${url}#${encodeURIComponent(anchor)}` : url);
    const link = element("a", { href: to(result.anchor) }, result.title);
    const about = [result.kind?.split(":").pop(), result.title !== pageTitle && pageTitle];
    const text = element("p", {});
    partsOf(url).then((parts) => {
      const [anchor, content] = bestPart(parts, result, phrase, query);
      link.href = to(result.anchor ?? anchor);
      text.append(...excerpt(content, query));
    });
    return element("li", {}, link, " ", element("small", {}, about.filter(Boolean).join(" in ")), text);
  }

  function show(index, text) {
    const [status, list, more] = ["status", "results", "more"]
      .map((name) => document.getElementById(`search-${name}`));
    const query = words(text).slice(0, 32).map((word) => ({ word, stem: stem(word) }));
    const results = query.length ? find(index, text, query) : [];
    const count = results.length === 1 ? "1 result" : `${results.length || "No"} results`;
    status.textContent = text ? `${count} for “${text}”.` : "Type what to look for in the box above.";
    list.replaceChildren();
    more.onclick = () => {
      const next = results.splice(0, SHOWN_AT_ONCE);
      list.append(...next.map((result) => item(index, result, text.toLowerCase(), query)));
      more.hidden = !results.length;
    };
    more.onclick();
  }

  return {
    text: (url, parts) => texts.get(url)?.resolve(parts),
    index(index) {
      const text = new URLSearchParams(location.search).get("q") ?? "";
      show(index, text.trim());
      const field = document.querySelector("[role=search] input");
      if (!field) return;
      field.value = text;
      let timer;
      field.addEventListener("input", () => {
        clearTimeout(timer);
        timer = setTimeout(() => show(index, field.value.trim()), 150);
      });
    },
  };
})();
