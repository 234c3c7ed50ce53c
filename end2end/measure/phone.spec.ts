// Prints how soon the sign-in page can be used on a slow phone. Run it with scripts/bench phone.

import { expect, test } from "../support/fixtures.ts";

const ROUNDS = 7;
/** Lighthouse's slow 4G, as its round trip and as the latency of a request that stands in for it. */
const NETWORKS = { "150 ms, 1.6 Mbit/s": [150, 1_600_000], "562 ms, 1.44 Mbit/s": [562.5, 1_440_000] };

type Marks = { paint: number; focus: number; live: number; shift: number };

function watch(): void {
  const marks = { paint: 0, focus: 0, live: 0, shift: 0 };
  Object.assign(window, { marks });
  const observe = (type: string, take: (entry: PerformanceEntry) => void): void =>
    new PerformanceObserver((list) => list.getEntries().forEach(take)).observe({ type, buffered: true });
  observe("paint", (entry) => {
    marks.paint = entry.startTime;
  });
  observe("layout-shift", (entry) => {
    marks.shift += Reflect.get(entry, "value");
  });
  addEventListener("focusin", () => {
    marks.focus ||= performance.now();
  });
  new MutationObserver(() => {
    if (document.querySelector("form.live")) marks.live ||= performance.now();
  }).observe(document, { subtree: true, attributes: true });
}

for (const [name, [latency, bits]] of Object.entries(NETWORKS)) {
  test(`the sign-in page at ${name}`, async ({ browser, server }) => {
    const runs: Marks[] = [];
    for (let round = 0; round < ROUNDS; round += 1) {
      const page = await browser.newPage({ viewport: { width: 360, height: 740 }, isMobile: true });
      const devTools = await page.context().newCDPSession(page);
      const speed = { downloadThroughput: bits / 8, uploadThroughput: 750_000 / 8 };
      await devTools.send("Network.enable");
      await devTools.send("Network.emulateNetworkConditions", { offline: false, latency, ...speed });
      await devTools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
      await page.addInitScript(watch);
      await page.goto(`${server.url}/login`, { waitUntil: "commit" });
      await expect(page.getByRole("button", { name: "Sign in with a passkey" })).toBeEnabled();
      await page.waitForTimeout(500);
      runs.push(await page.evaluate(() => Reflect.get(window, "marks")));
      await page.close();
    }
    const median = (of: (run: Marks) => number): string =>
      runs
        .map(of)
        .toSorted((a, b) => a - b)
        [ROUNDS >> 1].toFixed(0);
    console.log(
      `painted, with the focus in its field: ${median((run) => Math.max(run.paint, run.focus))} ms`,
    );
    console.log(`hydrated: ${median((run) => run.live)} ms`);
    console.log(`largest layout shift: ${Math.max(...runs.map((run) => run.shift))}`);
  });
}
