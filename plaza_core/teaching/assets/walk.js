// Plays back WALK, which was recorded from the engine. Nothing here knows what is allowed.
"use strict";

const words = byId("walk").dataset;
const trail = [{ place: 0, step: null }];

function button([number, then]) {
  const step = WALK.steps[number];
  const action = step.message.msg_action;
  const made = make("button", { className: step.reply.ok ? "open" : "shut" }, ...(action ? [make("kbd", {}, action), " "] : []), step.title);
  made.dataset.choice = [step.firm || "time", action, step.message.id].filter(Boolean).join(" ");
  if (step.firm) made.setAttribute("aria-label", `${step.firm}: ${made.textContent}${step.reply.ok ? "" : ` (${words.refused})`}`);
  made.addEventListener("click", () => {
    trail.push({ place: then, step });
    show();
    // The buttons are new, and the keyboard must not lose its place.
    const same = document.querySelector(`[data-choice="${made.dataset.choice}"]`);
    (same ?? document.querySelector("#choices button")).focus({ preventScroll: true });
  });
  return made;
}

function showChoices(position) {
  const of = (firm) => position.choices.filter(([number]) => WALK.steps[number].firm === firm).map(button);
  byId("choices").replaceChildren(...WALK.firms.map((firm) => make("div", {}, make("b", {}, firm), ...of(firm))));
  byId("waiting").replaceChildren(...of(""));
  byId("undo").disabled = byId("restart").disabled = trail.length === 1;
}

function fill(body, rows, before, otherwise) {
  const cell = (value, old) => make("td", { className: value === old ? "" : "changed" }, value);
  const made = rows.map((row, index) => make("tr", {}, ...row.map((value, column) => cell(value, before[index]?.[column]))));
  body.replaceChildren(...(rows.length ? made : [make("tr", {}, make("td", { colSpan: 4, className: "hint" }, otherwise))]));
}

function showMessage(step) {
  byId("sent").hidden = !step;
  if (!step?.firm) {
    byId("reply").className = "";
    byId("reply").replaceChildren();
  } else showReply(step.reply);
  const faulty = step?.reply.violations.map((violation) => violation.field) ?? [];
  byId("message").replaceChildren(...Object.entries(step?.message ?? {}).flatMap(([name, value]) =>
    [make("span", { className: faulty.includes(name) ? "marked" : "" }, make("i", {}, name), ` ${value}`), " "]));
}

function show() {
  const { place, step } = trail.at(-1);
  const position = WALK.positions[place];
  const before = WALK.positions[(trail.at(-2) ?? trail[0]).place];
  const rowsOf = ({ trades }) => trades.map((trade) => [`#${trade.id}`, trade.status, ...trade.seen]);
  byId("moment").textContent = position.moment;
  showChoices(position);
  showMessage(step);
  fill(byId("trades"), rowsOf(position), rowsOf(before), words.noTrade);
  fill(byId("balances"), position.balances, before.balances, words.noBalances);
  for (const node of document.querySelectorAll(".node")) {
    const { lifecycle } = node.closest(".diagram").dataset;
    const lit = position.trades.some((trade) => trade.lifecycle === lifecycle && trade.status === node.dataset.status);
    node.classList.toggle("lit", lit);
    node.setAttribute("aria-current", lit);
  }
}

function goBack(length) {
  trail.length = length;
  show();
  if (length === 1) document.querySelector("#choices button").focus();
}

byId("undo").addEventListener("click", () => goBack(trail.length - 1));
byId("restart").addEventListener("click", () => goBack(1));
show();
