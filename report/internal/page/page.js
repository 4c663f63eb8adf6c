"use strict";
const views = [...document.querySelectorAll("article")];
const links = [...document.querySelectorAll("nav a")];

// The address names the view, so that a link can lead to one case.
function show() {
  const chosen = views.find(view => "#" + encodeURIComponent(view.dataset.view) === location.hash) || views[0];
  for (const view of views) view.hidden = view !== chosen;
  for (const link of links) link.setAttribute("aria-current", link.dataset.view === chosen.dataset.view);
}

for (const link of links) link.href = "#" + encodeURIComponent(link.dataset.view);
addEventListener("hashchange", show);
show();

for (const view of views) {
  const headings = view.querySelectorAll("h3");
  view.querySelectorAll(".contents button").forEach((button, i) => button.onclick = () => headings[i].scrollIntoView());
}
