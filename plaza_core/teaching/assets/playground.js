// Edits a message, and shows what the sandbox engine says of it. The JSON text is what is sent.
"use strict";

const PAUSE_MS = 250;
let asked = 0;
let timer;

function parsed() {
  // A number is kept as it was written, since a float would lose its digits.
  const exactly = (_, value, context) => (typeof value === "number" && context && context.source !== String(value) ? context.source : value);
  try {
    const message = JSON.parse(byId("json").value, exactly);
    return message?.constructor === Object ? message : null;
  } catch {
    return null;
  }
}

function field(name, value, meaning) {
  const input = make("input", { id: `field-${name}`, value: typeof value === "object" ? JSON.stringify(value) : value, spellcheck: false });
  input.addEventListener("input", () => {
    const message = { ...parsed(), [name]: input.value || undefined };
    byId("json").value = JSON.stringify(message);
    checkSoon();
  });
  if (name === "msg") input.addEventListener("change", () => (showFields(), checkSoon()));
  const faults = make("div", { className: "faults", id: `faults-${name}` });
  input.setAttribute("aria-describedby", faults.id);
  return make("div", { className: "field" }, make("label", { htmlFor: input.id }, name), input, make("small", {}, meaning), faults);
}

function showFields() {
  const message = parsed();
  if (!message) return byId("fields").replaceChildren();
  const meanings = new Map(Object.entries(Object.hasOwn(STARTERS.fields, message.msg) ? STARTERS.fields[message.msg] : {}));
  const names = new Set(["msg", ...Object.keys(message), ...meanings.keys()]);
  byId("fields").replaceChildren(...[...names].map((name) => field(name, message[name] ?? "", meanings.get(name) ?? "")));
}

function showAnswer(answer) {
  for (const faults of document.querySelectorAll(".faults")) faults.replaceChildren();
  for (const input of document.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
  byId("send").disabled = !answer.ok;
  if (!answer.violations) {
    byId("reply").className = "refused";
    return byId("reply").replaceChildren(answer.msg ?? byId("reply").dataset.silent);
  }
  showReply(answer);
  byId("reply").append(...answer.notes.map((note) => make("p", { className: "hint" }, note)));
  for (const violation of answer.violations) {
    byId(`faults-${violation.field}`)?.append(make("p", {}, codeLink(violation.reply_num), " ", violation.msg));
    byId(`field-${violation.field}`)?.setAttribute("aria-invalid", "true");
  }
}

async function check() {
  const turn = ++asked;
  const body = JSON.stringify({ before: byId("before").value, message: byId("json").value });
  const answer = await fetch(`../try?lang=${document.documentElement.lang}`, { method: "POST", body, headers: { "Content-Type": "application/json" } })
    .then((response) => response.json())
    .catch(() => ({}));
  if (turn === asked) showAnswer(answer);
}

function checkSoon() {
  asked++;
  byId("send").disabled = true;
  clearTimeout(timer);
  timer = setTimeout(check, PAUSE_MS);
}

function start(key) {
  const { before, message } = STARTERS.examples[key];
  byId("starter").value = key;
  byId("before").value = before.map((record) => JSON.stringify(record)).join("\n");
  byId("json").value = JSON.stringify(message);
  showFields();
  check();
}

byId("starter").append(...Object.entries(STARTERS.examples).map(([value, { title }]) => make("option", { value }, title)));
byId("starter").addEventListener("change", (event) => start(event.target.value));
byId("json").addEventListener("input", () => (showFields(), checkSoon()));
byId("before").addEventListener("input", checkSoon);
byId("send").addEventListener("click", () => {
  byId("before").value = `${byId("before").value}\n${byId("json").value.replace(/\s*\n\s*/g, " ")}`.trim();
  checkSoon();
});
start(Object.hasOwn(STARTERS.examples, location.hash.slice(1)) ? location.hash.slice(1) : "code-plaza-290");
