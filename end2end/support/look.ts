import type { TestInfo } from "@playwright/test";
import { expect } from "./fixtures.ts";
import type { Visitor } from "./visitor.ts";

export type Look = (name: string, path?: string) => Promise<void>;

/** Checks that a page fits and passes axe, and leaves its screenshot in test-results/, to be looked at. */
export function looker(visitor: Visitor, info: TestInfo): Look {
  return async (name, path) => {
    if (path) await visitor.page.goto(path);
    await visitor.hydration();
    await visitor.audit();
    const width = await visitor.page.evaluate(() => document.documentElement.scrollWidth);
    expect(width, name).toBe(visitor.page.viewportSize()?.width);
    await visitor.page.screenshot({ path: info.outputPath(`${name}.png`), fullPage: true });
  };
}
