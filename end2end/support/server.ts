import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, linkSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";

const BINARY = process.env.TEST_BINARY ?? join(import.meta.dirname, "../../target/release/latchkey");
const PANEL_API = "/wp-json/ct-auth/v1";

export type Settings = Record<string, string>;

/** A settings file of simple lines, as variables. */
export function settingsOf(toml: string): Settings {
  const pairs = [...toml.matchAll(/^(\w+) = (.*)$/gm)];
  return Object.fromEntries(pairs.map(([, key, value]) => [key.toUpperCase(), String(JSON.parse(value))]));
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

export function residentBytes(child: ChildProcess, measure: "VmRSS" | "VmHWM" = "VmRSS"): number {
  const status = readFileSync(`/proc/${child.pid}/status`, "utf8");
  return Number(status.match(new RegExp(`${measure}:\\s+(\\d+)`))?.[1] ?? 0) * 1024;
}

/** The release binary, alone in an empty folder. */
export class Server {
  output = "";
  readonly url: string;
  readonly folder = mkdtempSync(join(tmpdir(), "latchkey-"));
  process: ChildProcess;
  readonly env: Settings;

  private readonly wrapper: string[];

  private constructor(port: number, settings: Settings, wrapper: string[]) {
    this.wrapper = wrapper;
    const binary = join(this.folder, "latchkey");
    try {
      linkSync(BINARY, binary);
    } catch {
      copyFileSync(BINARY, binary);
    }
    this.url = `http://localhost:${port}`;
    const named = Object.entries({ LISTEN: `127.0.0.1:${port}`, ...settings });
    this.env = Object.fromEntries(named.map(([key, value]) => [`LATCHKEY_${key}`, value]));
    this.process = this.launch();
  }

  private launch(): ChildProcess {
    const [program, ...rest] = [...this.wrapper, join(this.folder, "latchkey"), "serve"];
    const child = spawn(program, rest, { cwd: this.folder, env: this.env });
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk: Buffer) => {
        this.output += chunk;
      });
    }
    return child;
  }

  private async serving(since: number): Promise<void> {
    await expect.poll(() => this.output.slice(since), { intervals: [20] }).toContain("Latchkey is serving");
  }

  private async kill(): Promise<void> {
    if (this.process.kill("SIGKILL")) await once(this.process, "close");
  }

  /** After SIGKILL. */
  async restart(): Promise<void> {
    await this.kill();
    this.process = this.launch();
    await this.serving(this.output.length);
  }

  /** `wrapper` is a command that runs the binary. */
  static async start(settings: Settings, port?: number, wrapper: string[] = []): Promise<Server> {
    const server = new Server(port ?? (await freePort()), settings, wrapper);
    await server.serving(0);
    return server;
  }

  /** Runs another command of the same installation. */
  async run(command: string[], env: Settings = {}): Promise<{ ok: boolean; output: string }> {
    const child = spawn(join(this.folder, "latchkey"), command, {
      cwd: this.folder,
      env: { ...this.env, ...env },
    });
    const [stdout, stderr, [code]] = await Promise.all([
      child.stdout.toArray(),
      child.stderr.toArray(),
      once(child, "exit"),
    ]);
    return { ok: code === 0, output: [...stdout, ...stderr].join("") };
  }

  post(route: string, body: object, token?: string): Promise<Response> {
    return fetch(`${this.url}${PANEL_API}${route}`, {
      method: "POST",
      headers: { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) },
      body: JSON.stringify(body),
    });
  }

  /** Calls the panel API, and returns the `data` of a successful reply. */
  async api(route: string, body: object, token?: string): Promise<Record<string, string>> {
    const reply = await (await this.post(route, body, token)).json();
    expect(reply).toMatchObject({ success: true });
    return reply.data;
  }

  upload(token: string, file: Buffer): Promise<Response> {
    const body = new FormData();
    body.set("avatar", new Blob([new Uint8Array(file)]), "picture");
    return fetch(`${this.url}${PANEL_API}/profile/upload-avatar`, {
      method: "POST",
      headers: { authorization: `Bearer ${token}` },
      body,
    });
  }

  /** Resident bytes: now, or at their peak. */
  memory(measure: "VmRSS" | "VmHWM" = "VmRSS"): number {
    return residentBytes(this.process, measure);
  }

  /** How far memory rises above its idle level during some work. */
  async extraMemory(work: () => Promise<void>): Promise<number> {
    await expect.poll(() => this.memory()).toBeLessThan(35_000_000);
    const resetPeak = "5";
    writeFileSync(`/proc/${this.process.pid}/clear_refs`, resetPeak);
    const before = this.memory();
    await work();
    return this.memory("VmHWM") - before;
  }

  async stop(): Promise<void> {
    await this.kill();
    rmSync(this.folder, { recursive: true });
  }
}
