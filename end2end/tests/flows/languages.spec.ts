import { expect, test } from "../../support/fixtures.ts";

test("a language chosen in the footer lasts through errors, mail and signing in", async ({
  visitor,
  inbox,
  ada,
}) => {
  const { page } = visitor;
  const send = async (fields: Record<string, string>, refusal?: number) => {
    for (const [name, value] of Object.entries(fields)) await page.locator(`[name=${name}]`).fill(value);
    await visitor.press(page.locator("main .primary"), refusal);
    await expect(page.locator("html")).toHaveAttribute("lang", "de");
  };
  await page.goto("/login?redirect_to=/de/profile");
  await page.getByRole("link", { name: "Deutsch" }).click();
  await page.locator(".aside a").click();
  await expect(page).toHaveURL(/\/de\/login\/forgot\?redirect_to/);
  await send({ email: "ada" }, 422);
  await expect(page.locator(".error")).toHaveText(/Adresse/);
  await send({ email: ada.email });
  expect((await inbox.next(/Passwort/)).link).toContain("/de/login/reset?token=");

  await page.locator(".back").click();
  await send({ username: ada.email, password: ada.password });
  await visitor.sees("/de/profile", "Ada Lovelace");
  await page.locator("[name=language]").selectOption("el");
  await visitor.press(page.locator("main .primary").first());
  await expect(page.locator("html")).toHaveAttribute("lang", "el");
});
