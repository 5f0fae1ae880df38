
// Reloads the page once the site is newer than it. The browser keeps the reader's place.
(() => {
  const url = document.currentScript.dataset.changes;
  let waiting;
  async function wait() {
    waiting?.abort();
    // A browser has few connections for one host, so tabs in the background take none.
    if (document.hidden) return;
    const { signal } = (waiting = new AbortController());
    while (!signal.aborted) {
      const status = await fetch(location.origin + url, { signal }).then((it) => it.status, () => 0);
      if (status === 200) return location.reload();
      if (status !== 204) await new Promise((resume) => setTimeout(resume, 500));
    }
  }
  document.addEventListener("visibilitychange", wait);
  wait();
})();
