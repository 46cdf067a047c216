// Measures the chart's labels as a browser sets them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browser, service } from "./browser.js";

/** Runs in the page. Samples each label's box, and looks for those points in the other labels and off the paper. */
function findClashes() {
  const labels = [...document.querySelectorAll("text")].map((text) => ({
    words: text.textContent,
    box: text.getBBox(),
    matrix: text.getCTM(),
  }));
  const paper = document.documentElement.viewBox.baseVal;
  const clashes = new Set();
  for (const { words, box, matrix } of labels) {
    for (let along = 0; along <= box.width; along += 2) {
      for (const share of [0.1, 0.5, 0.9]) {
        const point = new DOMPoint(box.x + along, box.y + share * box.height).matrixTransform(matrix);
        if (point.x < 0 || point.y < 0 || point.x > paper.width || point.y > paper.height)
          clashes.add(`${words} is off the edge`);
        for (const other of labels.filter((label) => label.box !== box)) {
          const { x, y } = point.matrixTransform(other.matrix.inverse());
          if (
            x > other.box.x &&
            x < other.box.x + other.box.width &&
            y > other.box.y &&
            y < other.box.y + other.box.height
          )
            clashes.add(`${words} meets ${other.words}`);
        }
      }
    }
  }
  const families = ["relative_humidity", "wet_bulb", "enthalpy", "specific_volume"];
  return [
    ...clashes,
    ...families
      .filter((name) => document.querySelectorAll(`text.${name}`).length < (paper.width < 500 ? 1 : 3))
      .map((name) => `${name} has too few labels`),
  ];
}

const crowd = JSON.stringify(
  Array.from({ length: 12 }, (_, i) => ({ t: `${24 + i / 10} C`, rh: 50, label: `Zone WWM ${i}` })),
);
const ranges = [
  `points=${crowd}&title=${"W".repeat(80)}`,
  "altitude=3000+m&zones=datacenter_a1,datacenter_a4,museum,comfort",
  "width=700&zones=operating_room&t=24+C&rh=50&label=Room",
  "width=340&altitude=1500+m",
  "min_dry_bulb=-40+C&max_dry_bulb=5+C",
  "min_dry_bulb=10+C&max_dry_bulb=250+C",
  "min_dry_bulb=-100+C&max_dry_bulb=350+C&p=7+bar",
];

for (const style of ["ashrae", "mollier"]) {
  test(`no label of the ${style} chart collides or runs off`, async () => {
    const page = await browser.newPage();
    for (const range of ranges.flatMap((range) => [`${range}&units=si`, `${range}&units=ip`])) {
      await page.goto(`${service.url}/chart.svg?style=${style}&${range}`);
      assert.deepEqual(await page.evaluate(findClashes), [], range);
    }
  });
}

test("the protractor's rays have the slope of a room's line", async () => {
  const page = await browser.newPage();
  const process = { inlet: { t: 15, rh: 75 }, steps: [{ type: "room", sensible: 8, latent: 2 }] };
  for (const style of ["ashrae", "mollier"]) {
    await page.goto(`${service.url}/chart.svg?style=${style}&process=${JSON.stringify(process)}`);
    const pathOf = (name) => page.locator(name).getAttribute("d");
    const angleOf = (segment) => {
      const [x1, y1, x2, y2] = segment.match(/[\d.]+/g).map(Number);
      return Math.atan((y2 - y1) / (x2 - x1));
    };
    const ray = (await pathOf(".protractor")).split("z")[1].split("M")[3]; // 1.0, 0.9, 0.8
    assert.ok(Math.abs(angleOf(ray) - angleOf(await pathOf(".process"))) < 0.003, style);
    assert.equal(await page.locator("text.tick", { hasText: /^0\.8$/ }).count(), 1);
  }
});
