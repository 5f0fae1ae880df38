
// A button on each block of code, which copies what a reader would type.
addEventListener("DOMContentLoaded", () => {
  const PYTHON = /^(>>>|In \[\d+\]:)( |$)/, SHELL = /^\$ /;
  const CONTINUATION = /^ *\.\.\.:?( |$)/;

  /** The lines without their numbers, each with what the highlighter takes for its prompt. */
  function linesOf(block) {
    const lines = [{ text: "" }], nodes = document.createTreeWalker(block, NodeFilter.SHOW_TEXT);
    for (let node; (node = nodes.nextNode()); ) {
      const within = (classes) => node.parentElement.closest(`pre :is(${classes})`);
      if (within(".ln, .viewcode-back")) continue;
      node.data.split("\n").forEach((piece, n) => {
        if (n) lines.push({ text: "" });
        const line = lines.at(-1);
        line.text += piece;
        if (piece && within(".prompt")) line.prompt = line.text;
        else if (piece.trim() && within(".output, .traceback")) line.isOutput = true;
      });
    }
    return lines;
  }

  function typed(block) {
    const lines = linesOf(block), kept = [];
    const first = lines.find((it) => it.text.trim() && !it.text.startsWith("#"))?.text ?? "";
    const margin = PYTHON.test(first.trimStart()) ? first.search(/\S/) : 0;
    const isShell = SHELL.test(first) || block.matches(".bash, .sh, .shell, .console");
    const marksOutput = lines.some((it) => it.isOutput);
    // Before the first prompt all is code. After it, a line without one is output.
    let state = "code", quotes = 0;
    for (const line of lines) {
      const text = margin ? line.text.replace(new RegExp(`^ {0,${margin}}`), "") : line.text;
      // A session in a docstring is a part of the code.
      const own = quotes % 2 ? null : PYTHON.exec(text) ?? (isShell ? SHELL.exec(text) : null);
      const prompt = (own ?? (state === "input" ? CONTINUATION.exec(text) : null))?.[0];
      const goesOn = state === "input" && /(^|\s)\\$/.test(kept.at(-1));
      if (prompt || (line.prompt && !goesOn)) {
        kept.push(prompt ? text.slice(prompt.length) : line.text.slice(line.prompt.length).replace(/^ /, ""));
        state = "input";
      } else if (state === "code" && !line.isOutput) {
        kept.push(text);
        quotes += text.match(/"""|'''/g)?.length ?? 0;
      } else if (goesOn || (marksOutput && state === "input" && !line.isOutput && text)) {
        kept.push(line.prompt ? text.replace(/^> ?/, "") : text);
      } else if (!text.trim() && state === "input") {
        kept.push("");
        state = "output";
      } else if (state !== "code") {
        state = "output";
      }
    }
    return (kept.length ? kept : lines.map((it) => it.text)).join("\n").replace(/\n+$/, "");
  }

  /** A page from plain `http://` on another machine has no `navigator.clipboard`. */
  function copyByCommand(text) {
    const give = (event) => { event.clipboardData.setData("text/plain", text); event.preventDefault(); };
    addEventListener("copy", give);
    const isDone = document.execCommand("copy");
    removeEventListener("copy", give);
    return isDone;
  }

  for (const block of document.querySelectorAll(".site main pre:not(.address)")) {
    const [frame, button] = ["div", "button"].map((name) => document.createElement(name));
    frame.className = "site-code";
    Object.assign(button, { type: "button", className: "site-copy", ariaLabel: siteWords.copy });
    button.onclick = async () => {
      const text = typed(block);
      const isDone = await navigator.clipboard?.writeText(text).then(() => true, () => false);
      if (!isDone && !copyByCommand(text)) return;
      button.ariaLabel = siteWords.copied;
      setTimeout(() => { button.ariaLabel = siteWords.copy; }, 1500);
    };
    block.replaceWith(frame);
    frame.append(block, button);
  }
});
