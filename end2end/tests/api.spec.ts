// The REST API against tools that are not ours.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ADA, expect, test } from "../support/fixtures.ts";
import { freePort } from "../support/server.ts";

async function run(command: string, args: string[], cwd: string, PATH = process.env.PATH) {
  const child = spawn(command, args, { cwd, env: { PATH, NO_COLOR: "1" }, detached: true });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
  }
  const closed = once(child, "close");
  const [code] = await once(child, "exit");
  // A failing script may leave its server behind.
  spawn("sh", ["-c", `kill -- -${child.pid} || kill -TERM -${child.pid}`], { stdio: "ignore" });
  await closed;
  expect(code, output).toBe(0);
  return output;
}

test("the integration guide's commands work as they stand", async ({ server }, info) => {
  const guide = readFileSync(join(import.meta.dirname, "../../docs/integration.md"), "utf8");
  const script = [...guide.matchAll(/```sh\n(.*?)```/gs)]
    .map((block) => block[1])
    .join("")
    .replaceAll("3000", String(await freePort()));
  const output = await run(
    "bash",
    ["-euo", "pipefail", "-c", script],
    info.outputPath(),
    `${server.folder}:${process.env.PATH}`,
  );
  expect(output).toMatch(/Verified customer 1\n"ada@example.com"\n.*"not_signed_in"/s);
});

test.describe("with the limits out of the way", () => {
  const limits =
    "SIGN_IN LOCKOUT REGISTER FORGOT RESEND ACTIVATION_CODE RESET_CODE CURRENT_PASSWORD ADDRESS MESSAGE EXPORT GUEST REFRESH";
  const settings = Object.fromEntries(limits.split(" ").map((limit) => [`LIMIT_${limit}`, "100000/1"]));
  test.use({
    settings: { ...settings, SMTP_URL: "", STORE_REQUIRE_ACTIVATION: "false", ARGON2_MEMORY_KIB: "1024" },
  });

  test("Schemathesis finds no 500 and no reply outside the schema", async ({ server, request }, info) => {
    test.setTimeout(600_000);
    const { token } = await server.api("/register", ADA);
    const headers = { authorization: `Bearer ${token}` };
    const address = { street: ["1 Rue"], city: "Wiltz", postcode: "9501", country: "LU" };
    await expect(await request.post("/rest/customer/me/addresses", { headers, data: address })).toBeOK();
    await expect(
      await request.post("/rest/customer/me/messages", { headers, data: { subject: "a", body: "b" } }),
    ).toBeOK();

    const checks =
      "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance";
    const options = [
      "--checks",
      checks,
      "--header",
      `Authorization: Bearer ${token}`,
      "--seed",
      "7",
      "--max-examples",
      "25",
    ];
    // What can end the session goes last, so that everything else is tried with a live one.
    const endsSession = "logout|sessions/";
    for (const filter of ["--exclude-path-regex", "--include-path-regex"]) {
      await expect(await request.get("/rest/customer/me", { headers })).toBeOK();
      const args = [
        "run",
        `${server.url}/rest/openapi.json`,
        "--phases",
        "examples,coverage,fuzzing",
        ...options,
        filter,
        endsSession,
      ];
      const output = await run("schemathesis", args, info.outputPath());
      console.log(output.match(/Tested: \d+|\d+ generated.*/g)?.join(", "));
    }
  });
});
