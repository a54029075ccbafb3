// Each view by keyboard alone: nothing here clicks, or moves the focus from outside.
import { expect, test } from "vitest";
import { generateGraph } from "../../core/catalog/built-in.ts";
import { dsatur } from "../../core/solvers/greedy/dsatur.ts";
import { PATIENT, PHONE, see, useSite } from "./site.ts";

const site = useSite({ webgpu: false });

const MOST_TABS = 150;
const button = (page, name) => page.getByRole("button", { name, exact: true });
const summary = (page, text) => page.locator("summary", { hasText: text });
const hasFocus = (control) => control.evaluate((element) => element === document.activeElement);
const expectFocus = (control) => expect.poll(() => hasFocus(control), PATIENT).toBe(true);

/** Presses a key, and fails if what then has the focus is not marked, is out of view, or is covered. */
async function step(page, key = "Tab") {
  await page.evaluate(() => {
    window.placeOf = (element) => Math.round(element.getBoundingClientRect().top + scrollY);
    window.noteFocus ??= ({ target }) => Object.assign(window, { focusedAt: window.placeOf(target) });
    window.focusedAt = undefined;
    addEventListener("focusin", window.noteFocus);
  });
  await page.keyboard.press(key);
  const fault = await page.evaluate(() => {
    const focused = document.activeElement;
    if (focused === document.body) return undefined;
    // A result that arrives above the control pushes it away after the browser has scrolled to it.
    const wasPushed = Math.abs(window.placeOf(focused) - window.focusedAt) > 1;
    if (wasPushed) focused.scrollIntoView({ block: "nearest" });
    const shown = focused.closest(".drop") ?? focused;
    const { outlineStyle, borderStyle } = getComputedStyle(shown);
    const isMarked = shown === focused ? outlineStyle !== "none" : borderStyle === "solid";
    const { left, right, top, bottom } = shown.getClientRects()[0];
    const y = (Math.max(top, 0) + Math.min(bottom, innerHeight)) / 2;
    const isSeen = shown.contains(document.elementFromPoint((left + right) / 2, y));
    return isMarked && isSeen ? undefined : `${isMarked ? "hidden" : "unmarked"}: ${focused.outerHTML}`;
  });
  expect(fault).toBeUndefined();
}

async function tabTo(control, key = "Tab") {
  await control.waitFor();
  for (let tabs = 0; !(await hasFocus(control)); tabs++) {
    expect(tabs, `${control} is out of reach`).toBeLessThan(MOST_TABS);
    await step(control.page(), key);
  }
}

async function activate(control, key = "Tab") {
  await tabTo(control, key);
  await control.page().keyboard.press("Enter");
}

async function type(field, text, key = "Tab") {
  await tabTo(field, key);
  await field.page().keyboard.press("ControlOrMeta+A");
  await field.page().keyboard.press("Delete");
  await field.page().keyboard.insertText(text);
}

async function saved(control) {
  const [download] = await Promise.all([control.page().waitForEvent("download"), activate(control)]);
  return download.suggestedFilename();
}

async function pasteText(page, what, text) {
  await activate(summary(page, "Paste it instead"));
  await type(page.getByLabel(`The ${what} as text`), text);
  await activate(button(page, "Read the text"));
}

test("a run is started, slowed, paused, shown to the ants, stopped and named", async () => {
  await site.api.claim("Test Taken");
  const page = await site.visit("/run?graph=queen13_13", { allow: /409/ });
  const heading = page.getByRole("heading", { level: 1 });
  await activate(button(page, "Start"));
  await see(page, "Your colors");
  await expectFocus(heading);

  await tabTo(page.getByLabel("of the machine"));
  await step(page, "ArrowLeft");
  await see(page, "Use 90% of the machine");
  await activate(button(page, "Pause"));
  await expectFocus(button(page, "Resume"));
  await activate(button(page, "Watch the ants"));
  await expectFocus(heading);
  await activate(button(page, "Back to the search"));
  await expectFocus(heading);
  await see(page, "Your colors");
  await activate(button(page, "Stop"));
  await see(page, "What this visit added");
  await expectFocus(button(page, "Run again"));

  await type(page.getByLabel("Your public name"), "Test Taken");
  await activate(button(page, "Claim name"));
  await page.getByRole("alert").getByText(/taken/).waitFor();
  await expectFocus(button(page, "Claim name"));
  await type(page.getByLabel("Your public name"), "Test Typist", "Shift+Tab");
  await page.keyboard.press("Enter");
  await expectFocus(page.getByRole("region", { name: "Save your token" }));
  expect(await saved(button(page, "Save the token"))).toBe("chromant-token.txt");
  await activate(summary(page, "Details of the search"));
  await page.getByRole("img", { name: /The colors went/ }).waitFor();
});

test("a teacher pastes a table, picks its reading, changes their mind on a rule, and saves the timetable", async () => {
  const page = await site.visit("/own-graph");
  await pasteText(page, "graph", "student,class,subject\nann,7a,art\nann,7a,bio\nbob,7b,bio\nbob,7b,law\n");
  await expectFocus(page.getByRole("heading", { name: "What pasted graph means" }));
  await tabTo(page.getByRole("radio").first());
  await step(page, "ArrowDown");
  await page.locator(".counts").getByText("2 classes to color").waitFor();
  await step(page, "ArrowUp");
  await page.locator(".counts").getByText("3 subjects to color").waitFor();

  await activate(summary(page, "Fixed or limited choices"));
  const choices = page.getByLabel("On each line");
  await type(choices, "art Tue");
  await type(choices, "art Mon\nbio Mon Tue");
  await activate(button(page, "Make the timetable"));
  await page.getByRole("row", { name: "Mon art, law 2" }).waitFor();
  await expectFocus(page.getByRole("heading", { name: "The result" }));
  expect(await saved(button(page, "Download the timetable"))).toBe("pasted graph-timetable.xlsx");
});

test("a cartographer opens the file chooser, and zooms, moves, searches and saves a map", async () => {
  const page = await site.visit("/own-graph");
  await Promise.all([page.waitForEvent("filechooser"), activate(page.getByLabel("Drop a graph"))]);
  await activate(page.getByRole("button", { name: /^A map/ }));
  await see(page, "It cannot be done with fewer");
  const map = page.getByRole("img", { name: "The colored map" });
  const view = () => map.locator("> g").getAttribute("transform");
  await tabTo(map);
  for (const key of ["+", "ArrowLeft"]) {
    const before = await view();
    await step(page, key);
    await expect.poll(view, PATIENT).not.toBe(before);
  }
  await tabTo(page.getByLabel("Find a region"));
  await page.keyboard.type("Oakwick");
  await see(page, /^Oakwick: color \d/);
  expect(await saved(button(page, "Save as SVG"))).toBe("island-map.svg");
});

test("on a graph's page, each reading of a coloring can be tried, and it is submitted and its proof checked", async () => {
  const { token } = await site.api.claim("Test Prover");
  const coloring = [...dsatur(generateGraph("myciel3"))];
  await site.api.submit("myciel3", token, { coloring: [...coloring.keys()], clique: [0, 1] });
  const page = await site.visit("/graph/myciel3");
  await activate(button(page, "Check it in this browser"));
  await see(page, "Every step holds");
  await expectFocus(button(page, "Check it in this browser"));

  const rows = coloring.map((color, vertex) => `${vertex + 1},a${vertex % 2},b${vertex % 3},c${color}`);
  await pasteText(page, "coloring", `vertex,north,south,east\n${rows.join("\n")}\n`);
  const east = page.getByRole("radio", { name: /Use “east”/ });
  await tabTo(page.getByRole("radio").first());
  for (let presses = await page.getByRole("radio").count(); presses > 0 && !(await hasFocus(east)); presses--)
    await step(page, "ArrowDown");
  await see(page, "A valid coloring with 4 colors");
  await activate(button(page, "Submit it"));
  await see(page, "On the board at rank 1");
  expect(await saved(page.getByRole("link", { name: "Matrix Market" }))).toBe("myciel3.mtx");
});

test("on a phone, Tab reaches every control of every other page, clear of a run's bar", async () => {
  const account = await site.api.claim("Test Walker");
  await site.api.submit("myciel4", account.token, { coloring: [...dsatur(generateGraph("myciel4"))] });
  const page = await site.visit("/run?graph=gnp500.1", { account, viewport: PHONE.viewport });
  await activate(button(page, "Start"));
  await activate(button(page, "Pause"));
  const link = (name) => page.getByRole("link", { name, exact: true }).first();
  for (const [name, text] of [
    ["Contributors", "Pool credit"],
    ["Test Walker", "Your token"],
    ["Benchmark", "Run the benchmark"],
    ["About", "What is checked"],
    ["API", "POST /api/v1/solve"],
    ["Board", "first entry"],
    ["5 colors", "Verified again"],
    ["myciel4", "Its bounds over time"],
  ]) {
    await activate(link(name));
    await see(page, text);
    await expect.poll(() => page.locator(".loading").count(), PATIENT).toBe(0);
    await page.evaluate(() => {
      const controls = document.querySelectorAll("main :is(a, button, input, select, textarea, summary)");
      window.unreached = new Set([...controls].filter((each) => each.checkVisibility() && !each.disabled));
      addEventListener("focusin", ({ target }) => window.unreached.delete(target));
    });
    await tabTo(button(page, "Stop"));
    expect(await page.evaluate(() => [...window.unreached].map(({ outerHTML }) => outerHTML))).toEqual([]);
  }
  await activate(button(page, "Stop"));
  await expectFocus(button(page, "Close"));
});
