// What every page shares, and the two searches. Text reaches the page only as text, never as markup.
"use strict";

const byId = (id) => document.getElementById(id);

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function codeLink(number) {
  const venue = number > 10000 ? "moex" : number > 9000 || !number ? "core" : "plaza";
  return make("a", { href: `codes.html#code-${venue}-${number}` }, make("code", {}, String(number)));
}

function showReply(reply) {
  const words = document.body.dataset;
  const lines = (reply.ok ? [reply] : reply.violations).map((one) => make("p", {}, codeLink(one.reply_num), " ", one.msg));
  byId("reply").className = reply.ok ? "accepted" : "refused";
  byId("reply").replaceChildren(make("b", {}, reply.ok ? words.accepted : words.refused), ...lines);
}

const wordsOf = (text) => text.toLowerCase().split(/\s+/).filter(Boolean);

function setUpFilter(input) {
  const entries = [...document.querySelectorAll("details")].map((entry) => [entry, entry.textContent.toLowerCase()]);
  const filter = () => {
    const words = wordsOf(input.value);
    // A number is a code's own, not one that happens to stand in an example.
    const has = (entry, text, word) => (/^\d+$/.test(word) && /^\d+$/.test(entry.dataset.name) ? entry.dataset.name.startsWith(word) : text.includes(word));
    for (const [entry, text] of entries) entry.hidden = !words.every((word) => has(entry, text, word));
    for (const group of document.querySelectorAll(".group")) group.hidden = !group.querySelector("details:not([hidden])");
    const shown = entries.filter(([entry]) => !entry.hidden);
    if (shown.length === 1) shown[0][0].open = true;
    byId("count").textContent = words.length ? `${byId("count").dataset.title}: ${shown.length}` : "";
  };
  const openTarget = () => {
    const target = byId(location.hash.slice(1));
    if (target?.tagName !== "DETAILS") return;
    input.value = "";
    filter();
    target.open = true;
    target.scrollIntoView();
  };
  input.addEventListener("input", filter);
  addEventListener("hashchange", openTarget);
  openTarget();
}

function setUpLookUp(input) {
  const hits = byId("hits");
  input.addEventListener("input", () => {
    const words = wordsOf(input.value);
    const rank = ([names, about]) => {
      const own = wordsOf(`${names} ${names.replace(/^\w+:/, "")}`);
      if (words.every((word) => own.includes(word))) return 0;
      if (words.every((word) => own.some((name) => name.startsWith(word)))) return 1;
      return words.every((word) => `${names} ${about}`.toLowerCase().includes(word)) ? 2 : 3;
    };
    const ranked = words.length ? NAMES.map((entry) => [rank(entry), entry]).filter(([place]) => place < 3) : [];
    const links = ranked.sort((a, b) => a[0] - b[0]).slice(0, 12).map(([, [names, about, href]]) =>
      make("a", { href: document.body.dataset.here + href }, make("code", {}, names), " ", about));
    hits.replaceChildren(...(words.length && !links.length ? [hits.dataset.none] : links));
  });
  input.addEventListener("keydown", (event) => event.key === "Enter" && hits.querySelector("a")?.click());
}

if (byId("filter")) setUpFilter(byId("filter"));
if (byId("look-up")) setUpLookUp(byId("look-up"));
for (const figure of document.querySelectorAll(".diagram")) figure.scrollLeft = (figure.scrollWidth - figure.clientWidth) / 2;
