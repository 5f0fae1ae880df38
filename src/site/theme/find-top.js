
// The site's top is the deepest folder of this address that has the site's script.
for (const parts = location.pathname.split("/"); location.host && parts.length > 1; ) {
  parts.pop();
  const href = `${location.origin}${parts.join("/")}/`, request = new XMLHttpRequest();
  request.open("HEAD", `${href}_site/site.js`, false);
  request.send();
  if (request.status !== 200) continue;
  document.head.append(Object.assign(document.createElement("base"), { href }));
  break;
}
