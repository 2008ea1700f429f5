// The "Try it" page: the address is the question, worker.js answers it, and this shows the answer.
// Everything that comes back is set as text, or typeset by KaTeX.
const here = document.currentScript.src;
const [panel, progress, stopper, output] = ["panel", "progress", "stop", "output"].map((id) =>
  document.getElementById(`try-${id}`),
);
const forms = [...document.querySelectorAll("form.try")];
let worker, form, doing, typesetter;

function make(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

function typeset(latex, displayMode) {
  const element = make(displayMode ? "div" : "span", "math");
  katex.render(latex, element, { displayMode, strict: false, throwOnError: false });
  return element;
}

const withFormulas = (text) => text.split("$").map((part, i) => (i % 2 ? typeset(part) : part));
const row = (tag, cells) => make("tr", "", ...cells.map((c) => make(tag, "", ...withFormulas(c))));

const blocks = {
  heading: (text) => make("h3", "", text),
  subheading: (text) => make("h4", "", text),
  answer: (text) => make("p", "try-answer", text),
  text: (text) => make("p", "", text),
  mathematics: (text) => make("p", "", ...withFormulas(text)),
  formula: (latex) => typeset(latex, true),
  command: (text) => make("p", "", "In a terminal: ", make("code", "literal", text)),
  table([header, ...rows]) {
    const body = make("tbody", "", ...rows.map((cells) => row("td", cells)));
    const table = make("table", "table", make("thead", "", row("th", header)), body);
    return Object.assign(make("div", "try-table", table), { tabIndex: 0 });
  },
  claim({ id, verdict, evidence, lines }) {
    const head = [make("code", "literal", id), " ", make("strong", "", verdict), `, ${evidence}`];
    const claim = make("div", "try-claim", make("p", "", ...head), ...lines.map(blocks.text));
    claim.dataset.verdict = verdict;
    return claim;
  },
  latex(value) {
    const source = make("textarea", "");
    Object.assign(source, { value, rows: 8, readOnly: true, ariaLabel: "LaTeX" });
    const button = make("button", "", "Copy LaTeX");
    button.onclick = async () => {
      source.select();
      try {
        await navigator.clipboard.writeText(value);
        button.textContent = "Copied";
      } catch {
        button.textContent = "Selected: press Ctrl+C or ⌘C";
      }
    };
    return make("div", "", source, button);
  },
  error({ text, field }) {
    form.elements.namedItem(field)?.setAttribute("aria-invalid", "true");
    return Object.assign(make("p", "try-error", text), { role: "alert" });
  },
};

function finish(message) {
  if (document.activeElement === stopper) form.querySelector("button").focus();
  stopper.hidden = true;
  progress.textContent = message;
}

// Python cannot be interrupted, so its worker is ended, and the next question starts another.
function abandon(message) {
  worker?.terminate();
  worker = undefined;
  finish(message);
}

function fail(reason) {
  output.append(blocks.error({ text: `The page could not finish: ${reason}` }));
  abandon("Failed. You can ask again.");
}

async function receive({ data, target }) {
  await typesetter;
  if (target !== worker) return;
  const [kind, content] = JSON.parse(data);
  if (kind === "status") progress.textContent = doing = `${content}…`;
  else if (kind === "loading") progress.textContent = content ? `Loading ${content}…` : doing;
  else if (kind === "done") finish(output.querySelector(".try-error") ? "Refused." : "Done.");
  else if (kind === "broken") fail(content);
  else output.append(blocks[kind](content));
}

function askTheAddress() {
  const inputs = Object.fromEntries(new URLSearchParams(location.search));
  if (!stopper.hidden) abandon("");
  output.replaceChildren();
  document.querySelector(".try [aria-invalid]")?.removeAttribute("aria-invalid");
  panel.hidden = !("ask" in inputs);
  if (panel.hidden) return;

  form = forms.find((each) => each.elements.ask.value === inputs.ask) ?? forms[0];
  form.reset(); // What the address leaves out takes its default.
  for (const field of form.querySelectorAll("label [name]")) {
    field.value = inputs[field.name] ??= field.value;
  }
  form.after(panel);
  form.parentElement.scrollIntoView({ behavior: "instant" });
  stopper.hidden = false;
  progress.textContent = doing = "Starting…";
  if (inputs.ask === "guarantee") {
    typesetter = import(new URL("katex.min.js", here)).catch((error) => fail(error.message));
  }
  worker ??= Object.assign(new Worker(new URL("worker.js", here), { type: "module" }), {
    onmessage: receive,
    onerror: (error) => fail(error.message ?? "its worker did not start"),
  });
  worker.postMessage(JSON.stringify(inputs));
}

if (location.protocol === "file:") {
  document.getElementById("try-from-file").hidden = false;
  for (const field of forms.flatMap((each) => [...each.elements])) field.disabled = true;
} else {
  let asked;
  const askIfNew = () => {
    if (asked !== location.search) askTheAddress();
    asked = location.search;
  };
  for (const each of forms) {
    each.onsubmit = (event) => {
      event.preventDefault();
      const query = `?${new URLSearchParams(new FormData(each))}`;
      if (query !== location.search) history.pushState(null, "", query);
      asked = undefined;
      askIfNew();
    };
  }
  stopper.onclick = () => abandon("Stopped.");
  addEventListener("popstate", askIfNew); // A link to a heading fires this too.
  askIfNew();
}
