import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";

/** Takes the place of Debian's wp-config.php, which looks in /etc. */
const CONFIG = `<?php
define('ABSPATH', '/usr/share/wordpress/');
define('WP_CONTENT_DIR', __DIR__ . '/wp-content');
define('WP_HOME', 'http://wordpress.localhost');
define('WP_SITEURL', WP_HOME);
define('DB_HOST', 'localhost:' . __DIR__ . '/socket');
define('DB_NAME', 'wordpress');
define('DB_USER', 'root');
define('DB_PASSWORD', '');
define('DB_CHARSET', 'utf8mb4');
define('WP_HTTP_BLOCK_EXTERNAL', true);
define('DISABLE_WP_CRON', true);
$_SERVER['HTTP_HOST'] ??= parse_url(WP_HOME, PHP_URL_HOST);
$table_prefix = 'wp_';
require ABSPATH . 'wp-settings.php';
`;

const NO_MAIL = "<?php add_filter('pre_wp_mail', '__return_true');";

const INSTALL = `
require ABSPATH . 'wp-admin/includes/upgrade.php';
// The installer would call its own site to try out permalinks.
add_filter('pre_http_request', fn () => new WP_Error('not_served'));
wp_install('Old shop', 'installer', 'installer@example.com', false);
`;

/** Debian's WordPress on a throwaway MariaDB, which listens only on a socket in a private folder. */
export class WordPress {
  private readonly folder = mkdtempSync(join(tmpdir(), "wordpress-"));
  private readonly database: ChildProcess;
  private log = "";

  private constructor() {
    const env = { PATH: `${process.env.PATH}:/usr/sbin` };
    const options = [
      "--no-defaults",
      `--datadir=${this.folder}/data`,
      `--user=${userInfo().username}`,
      "--innodb-log-file-size=4M",
    ];
    execFileSync("mariadb-install-db", [...options, "--auth-root-authentication-method=normal"], { env });
    mkdirSync(join(this.folder, "data/wordpress"));
    this.database = spawn("mariadbd", [...options, "--skip-networking", `--socket=${this.folder}/socket`], {
      env,
    });
    this.database.stderr?.on("data", (chunk: Buffer) => {
      this.log += chunk;
    });
  }

  static async start(): Promise<WordPress> {
    const site = new WordPress();
    try {
      mkdirSync(join(site.folder, "wp-content/mu-plugins"), { recursive: true });
      writeFileSync(join(site.folder, "wp-content/mu-plugins/no-mail.php"), NO_MAIL);
      writeFileSync(join(site.folder, "wp-config.php"), CONFIG);
      await expect.poll(() => site.log, { intervals: [20] }).toContain("ready for connections");
      site.run(`define('WP_INSTALLING', true); require 'wp-config.php'; ${INSTALL}`);
    } catch (error) {
      await site.stop();
      throw error;
    }
    return site;
  }

  private run(code: string, input = ""): string {
    return execFileSync("php", ["-r", code], { cwd: this.folder, input, encoding: "utf8" });
  }

  /** Runs the body of a PHP function inside WordPress. `$input` and what it returns travel as JSON. */
  php<Result>(body: string, input: unknown = null): Result {
    const call = `(function ($input) { ${body} })(json_decode(stream_get_contents(STDIN), true))`;
    const output = this.run(`require 'wp-config.php'; echo json_encode(${call});`, JSON.stringify(input));
    return JSON.parse(output);
  }

  /** A query's result as phpMyAdmin saves it: the column names first, and all but NULL in quotes. */
  csv(query: string): string {
    const rows = this.php<(string | null)[][]>(
      `$result = $GLOBALS['wpdb']->dbh->query($input) ?: throw new Exception($GLOBALS['wpdb']->dbh->error);
       return [array_column($result->fetch_fields(), 'name'), ...$result->fetch_all()];`,
      query,
    );
    const cell = (value: string | null): string =>
      value === null ? "NULL" : `"${value.replaceAll('"', '""')}"`;
    return rows.map((row) => `${row.map(cell).join(",")}\n`).join("");
  }

  async stop(): Promise<void> {
    if (this.database.kill("SIGKILL")) await once(this.database, "close");
    rmSync(this.folder, { recursive: true });
  }
}
