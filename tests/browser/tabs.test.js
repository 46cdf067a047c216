// The other tabs, and the accessibility of all.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, downloaded, open, service, shows } from "./browser.js";

const HOSTILE = "<img src=x onerror=alert(1)>";
const upload = (page, name, text) =>
  page.locator("#file").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

test("a chain is built step by step", async (context) => {
  const page = await open(context, "/#process", { refusals: true });
  for (let i = 0; i < 3; i++) await page.getByRole("button", { name: "Remove" }).first().click();
  await page.locator("[name='inlet.dry_bulb']").fill("30");
  await page.locator("[name='inlet.flow']").fill("5");
  await page.getByLabel("Next step").selectOption("cool");
  await page.getByRole("button", { name: "Add step" }).click();
  await page.getByLabel("Leaving dry bulb").fill("10");
  await shows(page, "#process-results", /−198\.[12]/); // the Handbook's coil
  await page.waitForFunction(() => document.querySelectorAll("#process-chart .process").length === 1);
  await page.getByText("IP", { exact: true }).click();
  await shows(page, "#process-results", /−676\d{3}/);
  await page.getByLabel("Leaving dry bulb").fill("100");
  await shows(page, ".steps li .refusal", "at most 86 °F");
});

test("every kind of step works as it is first offered", async (context) => {
  const page = await open(context, "/#process");
  for (let i = 0; i < 3; i++) await page.getByRole("button", { name: "Remove" }).last().click();
  for (const title of await page.locator("#step-kind option").allTextContents()) {
    await page.getByLabel("Next step").selectOption({ label: title });
    await page.getByRole("button", { name: "Add step" }).click();
    await shows(page, "#process-results tr", `2. ${title}`);
    await page.getByRole("button", { name: "Remove" }).click();
  }
  assert.equal(await page.locator(".refusal").count(), 0);
});

test("a file is read, corrected and downloaded, and its HTML stays text", async (context) => {
  const page = await open(context, "/#file", { refusals: true });
  await upload(page, `${HOSTILE}.csv`, `Temp ${HOSTILE},Temp 2,RH\n${"10,25,50\n".repeat(20)}10,<b>,50\n`);
  await shows(page, "#file-columns .refusal", HOSTILE);
  await page.getByLabel("Dry bulb column").selectOption("2");
  await shows(page, "#file-summary", `${HOSTILE}.csv: 21 rows, 1 failed`);
  await shows(page, "#file-problems", '"<b>"');
  await page.waitForFunction(() => document.querySelectorAll("#file-chart .cloud path").length === 20);
  assert.equal(await page.locator("main img, main b").count(), 0);
  await page.getByText("IP", { exact: true }).click(); // the file is still in degC
  await shows(page, "#file-chart", "Dry bulb, °F");
  assert.match(await downloaded(page, "Download the result"), /\r\n10,25,50,64\.190/);
});

test("one air of several is chosen, and its tenths reach the download", async (context) => {
  const page = await open(context, "/#file", { refusals: true });
  await upload(page, "ahu.csv", "Supply T (0.1 degC),Supply RH,Return T (0.1 degC),Return RH\n130,90,250,50\n");
  await page.getByLabel("Which air").selectOption("Return");
  await shows(page, "#file-summary", "1 rows, 0 failed");
  assert.match(await downloaded(page, "Download the result"), /\r\n130,90,250,50,17\.883/);
});

test("a dropped file shows its progress", async (context) => {
  const page = await open(context, "/#file");
  const held = new Promise((resolve) => page.route(/\/table\?/, resolve));
  await page.locator("#state-inputs .property").first().waitFor({ state: "attached" });
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([`Temp (F),Dew point (F)\n${"77,57\n".repeat(25000)}`], "year.csv"));
    return transfer;
  });
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
  await page.locator("#progress").waitFor();
  await (await held).continue();
  await shows(page, "#file-chart", "One in 3 of 25,000 readings");
  assert.equal(await page.getByLabel("Dew point unit").inputValue(), "degF");
});

test("fluids, conversion, practice and the reference", async (context) => {
  const page = await open(context, "/#fluid", { refusals: true });
  await page.locator("#fluid-form select").selectOption("water");
  await page.locator("#fluid-form [name=temperature]").fill("100");
  await shows(page, "#fluid-results tr", "Pressure101418");
  await page.getByRole("link", { name: "Convert" }).click();
  await shows(page, "#convert-result", "77 °F");
  await page.getByRole("link", { name: "Practice" }).click();
  const { given } = (await (await fetch(`${service.url}/exercise?seed=1`)).json()).problems[0];
  const { wet_bulb } = await (await fetch(`${service.url}/state?${new URLSearchParams(given)}`)).json();
  await page.locator("[name='answers.state.wet_bulb']").fill(wet_bulb.toFixed(1));
  await page.keyboard.press("Enter");
  await shows(page, ".correct", "Wet bulb: correct");
  await shows(page, ".refusal", "Dew point: not within");
  await page.getByRole("link", { name: "API" }).click();
  await page.getByText("/economizer", { exact: true }).click();
  await shows(page, "#reference-tab details[open] tr", "dead_band");
});

for (const [colorScheme, width] of [
  ["light", 1400],
  ["dark", 1400],
  ["light", 360],
  ["dark", 360],
]) {
  test(`every tab is accessible: ${colorScheme}, ${width} px`, async (context) => {
    const page = await open(context, "/?t=5&rh=35", { colorScheme, viewport: { width, height: 800 } });
    const ready = {
      State: "#compare tr",
      Process: "#process-chart svg",
      File: "#file-chart svg",
      Fluids: "#fluid-results tr",
      Convert: "#convert-result",
      Practice: "#exercise-list form",
      API: "#reference-tab details[open]",
    };
    for (const [name, selector] of Object.entries(ready)) {
      await page.getByRole("link", { name, exact: true }).click();
      if (name === "State") for (const summary of await page.locator("#state-tab summary").all()) await summary.click();
      if (name === "File") await upload(page, "log.csv", "Temp,RH\n25,50\nx,5\n");
      if (name === "API") await page.getByText("/saturation", { exact: true }).click();
      await page.locator(selector).first().waitFor();
      await assertAccessible(page);
    }
  });
}
