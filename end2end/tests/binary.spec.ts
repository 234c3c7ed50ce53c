// The release binary as a whole: its first run, its weight and its mail transport.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ADA, expect, test } from "../support/fixtures.ts";
import { Inbox } from "../support/inbox.ts";
import { phonePhoto } from "../support/pictures.ts";

test.describe("with no SMTP server", () => {
  test.use({ settings: { SMTP_URL: "" } });

  test("a newcomer finds the code in the local mailbox", async ({ visitor, server }) => {
    await server.api("/register", ADA);
    const mailbox = server.output.match(/http\S+\/mailbox\/\w+/)?.[0] ?? "";
    const code = visitor.page.locator(".mailed-code");
    await expect(async () => {
      await visitor.page.goto(mailbox);
      expect(await code.count()).toBe(1);
    }).toPass();
    await visitor.audit();
    const fields = { Email: ADA.email, "Six-digit code": await code.innerText() };
    await visitor.follow(`${server.url}/login/activation`);
    await visitor.submit("Activate account", fields);
    await visitor.seesPanel("login", /account is ready/);
  });
});

test("the sign-in page loads at most 200 kB of script and WASM, all from this site", async ({
  visitor,
  server,
}) => {
  await visitor.page.goto("/login");
  await visitor.hydration();
  const { files, inline } = await visitor.page.evaluate(() => ({
    files: performance.getEntriesByType("resource").map((entry) => entry.toJSON()),
    inline: [...document.scripts].map((script) => script.text).join("").length,
  }));
  expect(files.filter((file) => !file.name.startsWith(server.url))).toEqual([]);
  const code = files.filter((file) => /\.(js|wasm)$/.test(file.name));
  expect(code.map((file) => file.contentEncoding)).toEqual(["br", "br"]);
  const bytes = code.reduce((sum, file) => sum + file.encodedBodySize, inline);
  console.log(`script and WASM: ${bytes} bytes`);
  expect(bytes).toBeLessThanOrEqual(200_000);
});

test("it idles under 25 MB, also after work", async ({ member, server, browser }) => {
  const [{ token }] = await Promise.all(Array.from({ length: 8 }, () => server.api("/login", ADA)));
  const { buffer } = await phonePhoto(browser);
  for (const _ of [1, 2, 3]) expect((await server.upload(token, buffer)).ok).toBe(true);
  await member.page.goto("/profile/addresses/new");
  await expect.poll(() => server.memory()).toBeLessThan(25_000_000);
  console.log(`idle memory: ${server.memory()} bytes`);
});

for (const [name, secure, url] of [
  ["TLS", true, "smtps://shop:p%40ss@localhost:PORT"],
  ["STARTTLS", false, "smtp://shop:p%40ss@localhost:PORT?tls=required"],
] as const) {
  test(`mail goes out over ${name} with credentials, to a trusted server only`, async ({ server }) => {
    const [key, cert] = ["key.pem", "cert.pem"].map((file) => join(server.folder, file));
    const request =
      "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost";
    const notAnAuthority = ["-addext", "basicConstraints=critical,CA:FALSE"];
    execFileSync("openssl", [...request.split(" "), ...notAnAuthority, "-keyout", key, "-out", cert], {
      stdio: "ignore",
    });
    const inbox = await Inbox.start({
      secure,
      key: readFileSync(key),
      cert: readFileSync(cert),
      onAuth: ({ username, password }, _, done) =>
        done(password === "p@ss" ? null : new Error("wrong"), { user: username }),
    });
    const LATCHKEY_SMTP_URL = url.replace("PORT", String(inbox.port));
    const send = (env: Record<string, string>) => server.run(["mail", "test", ADA.email], env);

    expect(await send({ LATCHKEY_SMTP_URL })).toMatchObject({
      ok: false,
      output: expect.stringMatching(/certificate/),
    });
    const wrongPassword = await send({
      LATCHKEY_SMTP_URL: LATCHKEY_SMTP_URL.replace("p%40ss", "x"),
      SSL_CERT_FILE: cert,
    });
    expect(wrongPassword).toMatchObject({ ok: false, output: expect.stringMatching(/credentials/) });
    expect(await send({ LATCHKEY_SMTP_URL, SSL_CERT_FILE: cert })).toMatchObject({ ok: true });
    expect((await inbox.next(/Test mail/)).to).toBe(ADA.email);
    await inbox.stop();
  });
}
