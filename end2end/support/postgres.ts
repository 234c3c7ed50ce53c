import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "./server.ts";

/** PostgreSQL refuses to run as root. */
const AS_ANOTHER_USER = process.getuid?.() === 0 ? ["runuser", "-u", "nobody", "--"] : [];

/** A throwaway PostgreSQL on loopback. scripts/test says where its programs are. */
export class Postgres {
  readonly url: string;
  private readonly options: string;
  private readonly folder = mkdtempSync(join(tmpdir(), "postgres-"));
  private isRunning = false;

  private constructor(port: number, options: string) {
    this.url = `postgres://latchkey@127.0.0.1:${port}/postgres`;
    this.options = `-h 127.0.0.1 -p ${port} -k '' ${options}`;
    if (AS_ANOTHER_USER.length > 0) execFileSync("chown", ["nobody", this.folder]);
    this.run("initdb", [
      "-D",
      "data",
      "-U",
      "latchkey",
      "-A",
      "trust",
      "-E",
      "UTF8",
      "--no-locale",
      "--no-sync",
    ]);
  }

  static async create(options = "-c fsync=off"): Promise<Postgres> {
    const postgres = new Postgres(await freePort(), options);
    postgres.start();
    return postgres;
  }

  private run(tool: string, args: string[]): void {
    const [command, ...rest] = [...AS_ANOTHER_USER, join(process.env.POSTGRES_BIN ?? "", tool), ...args];
    execFileSync(command, rest, { cwd: this.folder, stdio: ["ignore", "ignore", "inherit"] });
  }

  start(): void {
    this.run("pg_ctl", ["start", "-w", "-D", "data", "-l", "log", "-o", this.options]);
    this.isRunning = true;
  }

  /** `immediate` is a crash. */
  stop(mode: "fast" | "immediate" = "fast"): void {
    this.run("pg_ctl", ["stop", "-D", "data", "-m", mode]);
    this.isRunning = false;
  }

  remove(): void {
    if (this.isRunning) this.stop();
    rmSync(this.folder, { recursive: true });
  }
}
