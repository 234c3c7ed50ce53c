import { test as base, expect, PASSWORD } from "./fixtures.ts";
import type { Server } from "./server.ts";
import type { Visitor } from "./visitor.ts";

export { expect };

export function setUpLink(server: Server): string {
  return server.output.match(/http\S+\/admin\/setup\S+/)?.[0] ?? "";
}

export function person(first: string, last: string): Record<string, string> {
  const username = first.toLowerCase();
  return {
    "First name": first,
    "Last name": last,
    Email: `${username}@staff.example`,
    Username: username,
  };
}

export function account(first: string, last: string): Record<string, string> {
  return { ...person(first, last), Password: PASSWORD, "Confirm password": PASSWORD };
}

/** `owner` has followed the first start's link, and is at the dashboard. */
export const test = base.extend<{ owner: Visitor }>({
  owner: async ({ visitor, server }, use) => {
    await visitor.page.goto(setUpLink(server));
    await visitor.submit("Create account", account("Grace", "Hopper"));
    await use(visitor);
  },
});
