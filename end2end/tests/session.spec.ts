import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { ADA, expect, test } from "../support/fixtures.ts";

test("the token is kept bare in localStorage and sent as Bearer", async ({ member }) => {
  await member.page.waitForLoadState("networkidle");
  const token = await member.token();
  expect(token).toMatch(/^eyJ[\w-]+\.[\w-]+\.[\w-]+$/);
  expect(await member.page.evaluate(() => [Object.keys(localStorage), document.cookie])).toEqual([
    ["ct_auth_token"],
    "",
  ]);
  const request = member.page.waitForRequest("**/api/update-profile");
  await member.submit("Save details", { "First name": "Augusta" });
  expect((await request).headers().authorization).toBe(`Bearer ${token}`);
});

test("a dead token is renewed from the cookie without the customer noticing", async ({ member }) => {
  await member.page.waitForLoadState("networkidle");
  await member.page.evaluate(() => localStorage.setItem("ct_auth_token", "expired"));
  member.expectFailedRequest(401);
  await member.submit("Save details", { "First name": "Augusta" });
  await member.sees("/profile", "Augusta Lovelace", /saved/);
});

test("signing out in one tab signs out the others", async ({ member, openTab }) => {
  const other = await openTab();
  await other.page.goto("/profile", { waitUntil: "networkidle" });
  await other.hydration();
  await member.press("Sign out");
  await other.seesPanel("login");
  expect(await other.token()).toBeNull();
});

test("going offline neither signs out nor empties the form", async ({ member, context }) => {
  await member.fill({ "First name": "Augusta" });
  await member.page.waitForLoadState("networkidle");
  await context.setOffline(true);
  member.expectFailedRequest("ERR_INTERNET_DISCONNECTED");
  await member.page.getByRole("button", { name: "Save details" }).click();
  await expect(member.page.getByText("couldn’t reach the server")).toBeVisible();
  expect(await member.token()).not.toBeNull();
  await context.setOffline(false);
  await member.press("Save details");
  await member.sees("/profile", "Augusta Lovelace");
});

test("with storage blocked the cookie carries the session", async ({ visitor, ada }) => {
  await visitor.page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("blocked", "SecurityError");
      },
    }),
  );
  await visitor.page.goto("/profile");
  await visitor.signIn(ada.email, ada.password);
  await visitor.submit("Save details", { "First name": "Augusta" });
  await visitor.sees("/profile", "Augusta Lovelace");
});

test("a form on another site cannot act for the customer", async ({ member, server }) => {
  const form = `<form method="post" action="${server.url}/profile"><input name="_form" value="/api/update-profile">
    <input name="first_name" value="Forged"><input name="last_name" value="Forged"><button>Win</button></form>`;
  const site = createServer((_, reply) => reply.setHeader("content-type", "text/html").end(form)).listen(
    0,
    "127.0.0.1",
  );
  await once(site, "listening");
  member.expectFailedRequest(403);
  // Another port is the same site, so the browser sends the cookie along.
  await member.page.goto(`http://localhost:${(site.address() as AddressInfo).port}`);
  await member.page.getByRole("button").click();
  await expect(member.page.getByText("came from another site")).toBeVisible();
  site.close();
  await member.page.goto("/profile");
  await member.sees("/profile", `${ADA.first_name} ${ADA.last_name}`);
});
