
// From a query to its results, the best first. `search/index.rs` writes the index.
const siteRank = (() => {
  const LONGEST_WORD = 24;
  /** From this score on, a result is an object or a term with the very name that was asked for. */
  const NAMED = 30;
  const PLAIN = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" };

  /** As `fold` in `collate.rs`: in lower case, without accents, and katakana as hiragana. */
  const fold = (text) => text.normalize("NFKD").toLowerCase()
    .replace(/[\u0300-\u036f\u3099\u309a]/g, "")
    .replace(/[ßæœøłđıς]/g, (c) => PLAIN[c])
    .replace(/[ァ-ヶ]/g, (c) => String.fromCharCode(c.charCodeAt(0) - 0x60));

  /** Splits a folded text as `search/words.rs` does. */
  function words(text) {
    const found = text.match(/[\u3040-\u9fff]|(?:(?![\u3040-\u9fff])[\p{Alphabetic}\p{N}])+/gu) ?? [];
    return found.map((it) => (it.length > LONGEST_WORD ? [...it].slice(0, LONGEST_WORD).join("") : it));
  }

  /** What the forms of an English word begin with. */
  function stem(word) {
    const stem = word.replace(/(ing|ies|es|ed|s|e|y)$/, "");
    return stem.length >= 4 ? stem : word.replace(/(?<=...)s$/, "");
  }

  /** A pasted call, such as `os.path.join(a, b)`, asks for what it calls. */
  function parse(typed) {
    const name = typed.trim().replace(/^@(?=\w)/, "").replace(/^([^\s(]+)\(.*$/s, "$1");
    const text = fold(name);
    return { name, text, words: words(text).slice(0, 32).map((word) => ({ word, stem: stem(word) })) };
  }

  /** How well `word` answers `wanted`. Short words must be whole. */
  function fit(word, wanted) {
    if (word === wanted.word) return 1;
    return wanted.word.length > 2 && word.startsWith(wanted.stem) ? 0.5 : 0;
  }

  /** The pages that have all words, with their scores. Rare words count for more. */
  function pagesWith(index, query) {
    const each = query.words.map((wanted) => {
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
    const total = rarity.reduce((a, b) => a + b, 0);
    const common = [...(each[0]?.keys() ?? [])].filter((page) => each.every((it) => it.has(page)));
    const score = (page) => each.reduce((sum, it, n) => sum + it.get(page) * rarity[n], 0) / total;
    return new Map(common.map((page) => [page, score(page)]));
  }

  function objectScore({ title, folded, kind }, query) {
    const bonus = (kind.endsWith(":module") ? 2 : 0) + (title.endsWith(query.name) ? 1 : 0);
    if (folded === query.text) return NAMED + 10 + bonus;
    if (folded.endsWith("." + query.text) || folded.endsWith("::" + query.text)) return NAMED + bonus;
    if (!query.words.length || !query.words.every((it) => folded.includes(it.stem))) return 0;
    const own = words(folded);
    if (own.length === query.words.length) {
      // `duck typing` is the term `duck-typing`, and `generators` is `generator`.
      const isTerm = kind === "std:term";
      if (query.words.every((it, n) => it.word === own[n])) return isTerm || own.length > 1 ? NAMED + 5 : 12;
      if (isTerm && query.words.every((it, n) => it.stem === stem(own[n]))) return 20;
    }
    // A module's name alone would bring all its members.
    const last = folded.slice(folded.lastIndexOf(".") + 1);
    const share = Math.min(query.text.length / folded.length, 1);
    return query.words.some((it) => last.includes(it.word)) ? 3 * share : 0;
  }

  function titleScore(title, isPage, query) {
    const own = words(fold(title));
    const fits = query.words.map((wanted) => Math.max(0, ...own.map((word) => fit(word, wanted))));
    const share = Math.min(fits.reduce((a, b) => a + b) / own.length, 1);
    return fits.includes(0) ? 0 : (isPage ? 14 : 6) + 10 * share;
  }

  function results(index, query) {
    index.named ??= index.objects.map(([page, anchor, title, kind]) => (
      { page, anchor: anchor === "=" ? title : anchor, title, kind, folded: fold(title) }));
    const found = [], pages = pagesWith(index, query);
    // The pages that need no result for their text, and those that need none for their title.
    const listed = new Set(), modules = new Set();
    for (const object of index.named) {
      const score = objectScore(object, query);
      if (score) found.push({ ...object, score: score + (pages.get(object.page) ?? 0) / 8 });
      if (score >= 20) listed.add(object.page);
      if (score >= NAMED && object.kind.endsWith(":module")) modules.add(object.page);
    }
    for (const [page, anchor, title] of index.titles) {
      const isPage = title === index.pages[page][1];
      const score = pages.has(page) && !(isPage && modules.has(page)) && titleScore(title, isPage, query);
      if (!score) continue;
      found.push({ page, anchor, title, score: score + pages.get(page) });
      listed.add(page);
    }
    for (const [page, score] of pages) {
      if (!listed.has(page)) found.push({ page, title: index.pages[page][1], score });
    }
    const places = new Set();
    const isNew = (it) => places.size < places.add(`${it.page}#${it.anchor}`).size;
    return found.sort((a, b) => b.score - a.score).filter(isNew);
  }

  /** How many slips of the finger part two words. Swapping two letters is the most likely one. */
  function distance(a, b) {
    let [older, old] = [[], Array.from({ length: b.length + 1 }, (_, j) => j)];
    for (let i = 1; i <= a.length; i++) {
      const row = [i];
      for (let j = 1; j <= b.length; j++) {
        const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2] + 0.9 : Infinity;
        row[j] = Math.min(old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] !== b[j - 1]), swap);
      }
      [older, old] = [old, row];
    }
    return old[b.length];
  }

  /** The site's words that `word` may be a slip for, the nearest and most common first. */
  function nearWords(index, word) {
    const most = word.length < 4 ? 0.9 : word.length < 8 ? 1 : 2;
    return index.words.filter((row) => Math.abs(row[0].length - word.length) <= most)
      .map((row) => ({ word: row[0], pages: row.length, slips: distance(word, row[0]) }))
      .filter((it) => it.slips <= most)
      .sort((a, b) => a.slips - b.slips || b.pages - a.pages)
      .slice(0, 4);
  }

  /** The query that has been answered, which may be a correction of the typed one, and its results. */
  function search(index, typed) {
    const answer = (query) => ({ query, results: query.text ? results(index, query) : [] });
    const top = (it) => it.results[0]?.score ?? 0;
    const asked = answer(parse(typed));
    index.known ??= new Set(index.words.map((row) => row[0]));
    const unknown = asked.query.words.map((it) => it.word).filter((it) => !index.known.has(it));
    if (top(asked) > 6 || !unknown.length || unknown.length > 3) return asked;

    let texts = [asked.query.text];
    for (const word of unknown) {
      const place = new RegExp(`(?<![\\p{Alphabetic}\\p{N}])${word}(?![\\p{Alphabetic}\\p{N}])`, "u");
      const near = [...nearWords(index, word).map((it) => it.word), word];
      texts = near.flatMap((other) => texts.map((text) => text.replace(place, other))).slice(0, 12);
    }
    // A later guess wins only by finding at all, or by naming something.
    const worth = (it) => (top(it) >= NAMED ? 2 : top(it) ? 1 : 0);
    const guesses = texts.map((text) => answer({ ...parse(text), isGuess: true }));
    return guesses.reduce((best, guess) => (worth(guess) > worth(best) ? guess : best), asked);
  }

  return { fold, search };
})();
