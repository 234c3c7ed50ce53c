import { readFileSync } from "node:fs";
import { ADA, expect, NEW_PASSWORD, PASSWORD, test } from "../../support/fixtures.ts";
import { phonePhoto } from "../../support/pictures.ts";

test("change the details", async ({ member }) => {
  await member.submit("Save details", { "First name": "", "Last name": "" }, 422);
  await member.seesError("First name", /a last name or both/);
  const details = {
    "First name": "Łucja",
    "Phone (optional)": "+352 621 123",
    "Gender (optional)": "Female",
    "Language (optional)": "English",
  };
  await member.submit(
    "Save details",
    { ...details, "Last name": "x".repeat(300), "Date of birth (optional)": "2999-01-01" },
    422,
  );
  await member.seesError("Last name", /at most/);
  await member.seesError("Date of birth (optional)", /between 1900 and today/);
  await member.seesValues(details);
  await member.submit("Save details", { "Last name": "李", "Date of birth (optional)": "1990-12-10" });
  await member.sees("/profile", "Łucja 李", /details are saved/);
  await member.seesValues({ ...details, "Date of birth (optional)": "1990-12-10" });
  await expect(member.page.getByText("Customer group: General")).toBeVisible();
});

test("upload a picture, have bad ones refused, and remove it", async ({ member, browser }) => {
  const [input, picture] = [
    member.field("Choose a picture"),
    member.page.getByRole("img", { name: "Your picture" }),
  ];
  await input.setInputFiles(await phonePhoto(browser, 800, 600));
  await member.press("Upload picture");
  await member.sees("/profile", "Ada Lovelace", /picture is saved/);
  await expect(picture).toHaveJSProperty("naturalWidth", 256);
  const saved = (await picture.getAttribute("src")) ?? "";

  await input.setInputFiles({
    name: "notes.png",
    mimeType: "image/png",
    buffer: Buffer.from("not a picture"),
  });
  await member.press("Upload picture", 422);
  await member.seesError("Choose a picture", /isn’t a JPEG/);
  await member.hydration();
  await input.setInputFiles({ name: "film.jpg", mimeType: "image/jpeg", buffer: Buffer.alloc(20 << 20) });
  if (member.mode === "no-script") await member.press("Upload picture", 413);
  await member.seesError("Choose a picture", /larger than 5 MB/);
  await expect(picture).toHaveAttribute("src", saved);
  await member.audit();

  await member.press("Remove picture");
  await member.sees("/profile", "Ada Lovelace", /picture is removed/);
  await expect(picture).toHaveCount(0);
});

test("change the password", async ({ member, inbox }) => {
  await member.follow("Password");
  const next = { "New password": NEW_PASSWORD, "Confirm password": NEW_PASSWORD };
  await member.submit("Change password", { "Current password": "not it", ...next }, 422);
  await member.seesError("Current password", /isn’t your current/);
  await member.submit("Change password", { "Current password": PASSWORD, ...next });
  await member.sees("/profile/password", "Ada Lovelace", /password is changed/);
  await inbox.next(/was changed/);
  await member.press("Sign out");
  await member.signIn(ADA.email, NEW_PASSWORD);
  await expect(member.page).toHaveURL("/");
});

test("change the e-mail address, after cancelling a typo", async ({ member, inbox }) => {
  await member.follow("Email");
  await member.audit();
  await member.submit("Send code", { "New email": "typo@example.com", "Current password": PASSWORD });
  const typo = await inbox.next(/Confirm your new/);
  await member.press("Cancel the change");
  await member.submit("Send code", { "New email": "Augusta@example.com", "Current password": PASSWORD });
  await member.submit("Confirm address", { "Six-digit code": typo.code }, 422);
  await member.seesError("Six-digit code", /wrong or has expired/);
  await member.audit();
  await member.submit("Confirm address", { "Six-digit code": (await inbox.next(/Confirm your new/)).code });
  await member.sees("/profile/email", "Ada Lovelace", /address is changed/);
  await expect(member.page.getByText("augusta@example.com", { exact: true })).toBeVisible();
  expect((await inbox.next(/was changed/)).to).toBe(ADA.email);
});

test("write to the shop and add to the thread", async ({ member }) => {
  await member.follow("Messages");
  await member.audit();
  const Message = "Where is it?\n\n</textarea><b>{{7*7}}</b> &amp;";
  await member.submit("Send message", { Message }, 422);
  await member.seesError("Subject", /Fill in/);
  await member.seesValues({ Message });
  await member.submit("Send message", { Subject: "Order <1042>" });
  await member.sees("/profile/messages/1", "Ada Lovelace", /message is sent/);
  await member.submit("Send message", { "Your reply": "It came, thank you." });
  await expect(member.page.locator(".prose")).toHaveText([Message, "It came, thank you."]);
  await member.follow("All conversations");
  await expect(member.page.getByRole("listitem")).toHaveText(/Order <1042>.*Waiting for a reply/);
  await member.audit();
});

test("end one session, and then all the others", async ({ member, server }) => {
  const isLive = async (token: string) =>
    (
      await fetch(`${server.url}/profile`, {
        headers: { authorization: `Bearer ${token}` },
        redirect: "manual",
      })
    ).ok;
  const tokens = await Promise.all([1, 2, 3].map(async () => (await server.api("/login", ADA)).token));
  const live = async () => (await Promise.all(tokens.map(isLive))).filter(Boolean).length;
  await member.follow("Devices");
  await expect(member.page.getByRole("listitem").first()).toHaveText(
    /Chrome on .*127\.0\.0\.1 · just now.*This device/,
  );
  await member.audit();
  await member.press(member.page.getByRole("button", { name: "Sign out Unknown device" }).first());
  expect(await live()).toBe(2);
  await member.press("Sign out all other devices");
  await member.sees("/profile/devices", "Ada Lovelace", /other devices are signed out/);
  expect(await live()).toBe(0);
  await expect(member.page.getByText("Another device signed out")).toHaveCount(2);
});

test("download the data and delete the account", async ({ member }) => {
  await member.follow("Your data");
  const download = member.page.waitForEvent("download");
  await member.page.getByRole("link", { name: "Download" }).click();
  expect(JSON.parse(readFileSync(await (await download).path(), "utf8")).customer.email).toBe(ADA.email);

  await expect(member.field("Current password")).toBeHidden();
  await member.page.getByText("Delete your account").click();
  await member.submit("Delete my account", { "Current password": "not it" }, 422);
  await member.seesError("Current password", /isn’t your current/);
  await member.audit();
  await member.submit("Delete my account", { "Current password": PASSWORD });
  await member.sees("/", "Welcome to Fern & Co", /account is deleted/);
  await member.follow("Sign in");
  await member.signIn(ADA.email, PASSWORD, 401);
});
