use super::staff::role;
use crate::{
    config::Settings,
    domain::{
        Password, Role,
        import::{ColumnCount, DateOrder, Options, Part, Remark, Report, System},
    },
    service::{
        access::authority::Authority,
        import::{self, Files, Source, Watcher},
    },
};
use anyhow::{Context, anyhow, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::{ProgressBar, ProgressStyle};
use std::{
    io::IsTerminal,
    path::PathBuf,
    time::{Duration, Instant},
};

/// For a log, where a bar cannot be drawn.
const PROGRESS_LINE_EVERY: Duration = Duration::from_secs(5);

#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub struct Command {
    #[command(subcommand)]
    pub check: Option<Check>,
    /// CSV, xlsx or JSON
    #[arg(required = true)]
    file: Option<PathBuf>,
    /// The system that made the file and its hashes
    #[arg(long, required = true, value_name = "SYSTEM", ignore_case = true, value_parser = one_of(System::ALL, System::name))]
    from: Option<System>,
    /// A second file, with the customers' addresses
    #[arg(long, value_name = "FILE")]
    addresses: Option<PathBuf>,
    /// The shop's own table of countries, where the files have their ids
    #[arg(long, value_name = "FILE")]
    countries: Option<PathBuf>,
    /// The same for regions
    #[arg(long, value_name = "FILE")]
    regions: Option<PathBuf>,
    /// The same for customer groups
    #[arg(long, value_name = "FILE")]
    groups: Option<PathBuf>,
    /// The old shop had confirmed its customers' e-mail addresses, except where the file says otherwise
    #[arg(long, conflicts_with = "staff")]
    trust_addresses: bool,
    /// PrestaShop's cookie key, or the `key` of a formula
    #[arg(long, value_name = "KEY", allow_hyphen_values = true)]
    site_key: Option<String>,
    /// With --from custom, such as 'sha1(salt + password)'; more than once where a column mixes them
    #[arg(long)]
    formula: Vec<String>,
    /// Ion Auth's salt_length, or 0 where it had store_salt on
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=32))]
    salt_length: Option<u8>,
    /// Whether 5/6/2012 has its day or its month first
    #[arg(long, value_name = "ORDER", value_parser = one_of(DateOrder::ALL, DateOrder::name))]
    dates: Option<DateOrder>,
    /// The code page of a file that is not Unicode, such as windows-1250
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Only the rows of this Magento website
    #[arg(long, value_name = "CODE")]
    website: Option<String>,
    /// The rows are staff, and not customers
    #[arg(long, conflicts_with = "addresses")]
    staff: bool,
    /// For staff whose row names no role
    #[arg(long, requires = "staff", value_parser = role, value_delimiter = ',')]
    role: Vec<Role>,
    /// Report what would happen, and change nothing
    #[arg(long)]
    dry_run: bool,
}

#[derive(clap::Subcommand)]
pub enum Check {
    /// Try the known systems and formulas on one password that you know
    Check {
        /// As the old database holds it
        #[arg(long)]
        hash: String,
        #[arg(long, allow_hyphen_values = true)]
        salt: Option<String>,
        #[arg(long, value_name = "KEY", allow_hyphen_values = true)]
        site_key: Option<String>,
        /// Without it, a line of standard input, which keeps it out of the shell's history
        #[arg(long, allow_hyphen_values = true)]
        password: Option<String>,
    },
}

fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let names = PossibleValuesParser::new(all.iter().map(|each| name(*each)));
    names.try_map(move |text| {
        all.iter().copied().find(|each| name(*each).eq_ignore_ascii_case(&text)).ok_or("unknown")
    })
}

impl Check {
    pub fn run(&self, settings: &Settings) -> anyhow::Result<()> {
        let Self::Check { hash, salt, site_key, password } = self;
        if password.is_none() && std::io::stdin().is_terminal() {
            eprint!("Password: ");
        }
        let typed = password
            .clone()
            .map_or_else(|| std::io::stdin().lines().next().transpose().map(Option::unwrap_or_default), Ok)?;
        let password = Password::parse(&typed)
            .map_err(|_| anyhow!("expected a password, as --password or on standard input"))?;
        let fitting =
            import::check(&password, hash.trim(), salt.as_deref(), site_key.clone(), settings.import);
        ensure!(
            !fitting.is_empty(),
            "no known formula fits. Check the password and --salt, and look in the shop's settings for a --site-key"
        );
        println!(
            "Any of these fits. Choose your shop's own system if it is among them:\n{}",
            fitting.join("\n")
        );
        Ok(())
    }
}

struct Terminal<'a> {
    files: &'a Files,
    bar: ProgressBar,
    last_line: Instant,
}

impl Watcher for Terminal<'_> {
    fn remark(&mut self, Remark { part, line, is_refusal, text }: Remark) {
        let name = self.files.get(part).map_or("", |(name, _)| name);
        self.bar.suspend(|| match line {
            Some(line) => {
                eprintln!("{name}, line {line}: {}: {text}", if is_refusal { "refused" } else { "warning" })
            }
            None => eprintln!("{name}: {text}"),
        });
    }

    fn progress(&mut self, report: &Report, done: f64) {
        let rows = report.created + report.present + report.left_out + report.departed + report.refused;
        self.bar.set_position((done * 1000.0) as u64);
        self.bar.set_message(format!("{rows} rows"));
        if self.bar.is_hidden() && self.last_line.elapsed() > PROGRESS_LINE_EVERY {
            self.last_line = Instant::now();
            eprintln!("{:.0}%, {rows} rows", done * 100.0);
        }
    }
}

impl Command {
    pub async fn run(self, authority: Authority) -> anyhow::Result<()> {
        let paths = [
            (Part::Customers, self.file),
            (Part::Addresses, self.addresses),
            (Part::Countries, self.countries),
            (Part::Regions, self.regions),
            (Part::Groups, self.groups),
        ];
        let file = |(part, path): (Part, Option<PathBuf>)| {
            path.map(|path| (part, path.display().to_string(), Source::File(path)))
        };
        let files = Files(paths.into_iter().filter_map(file).collect());
        let options = Options {
            system: self.from.context("--from is missing")?,
            formulas: self.formula,
            site_key: self.site_key,
            salt_length: self.salt_length.map(usize::from),
            dates: self.dates,
            encoding: self.encoding,
            website: self.website,
            staff: self.staff.then_some(self.role),
        };
        let bar = ProgressBar::new(1000)
            .with_style(ProgressStyle::with_template("{wide_bar} {percent}%, {msg}, {eta} left")?);
        let mut terminal = Terminal { files: &files, bar, last_line: Instant::now() };
        let report = import::run_trusting(
            &authority.permit()?,
            &options,
            &files,
            self.dry_run,
            self.trust_addresses,
            &mut terminal,
        )
        .await;
        terminal.bar.finish_and_clear();
        let report = report?;
        print(&report, self.dry_run);
        print_columns(&report, &files);
        ensure!(
            report.refused == 0,
            "not every row was taken. Mend the refused ones and run it again: nobody is imported twice"
        );
        Ok(())
    }
}

fn print(report: &Report, is_dry_run: bool) {
    if is_dry_run {
        println!("A dry run: nothing was changed.");
    }
    for (count, always, label) in [
        (report.created, true, "new"),
        (report.without_password, false, "of them without a password"),
        (report.replaced, false, "of them in place of a registration whose address was unproven"),
        (report.renumbered, false, "of them under a new id, because theirs has been used here"),
        (report.present, true, "there already"),
        (report.updated, false, "of them got the file's password hash"),
        (report.completed, false, "of them got an old id, a group, a consent or a confirmed address"),
        (report.departed, false, "deleted here earlier, and not brought back"),
        (report.addresses, false, "addresses added"),
        (report.left_out, false, "left out: deleted, of another website, or not of the kind asked for"),
        (report.warnings, false, "warnings"),
        (report.refused, true, "refused"),
    ] {
        if always || count > 0 {
            println!("{count:>9} {label}");
        }
    }
}

fn print_columns(report: &Report, files: &Files) {
    for counts in report.columns.chunk_by(|a, b| a.part == b.part) {
        println!(
            "\n{:>9} {:>9}  column of {}",
            "held",
            "arrived",
            files.get(counts[0].part).map_or("", |(name, _)| name)
        );
        for ColumnCount { name, held, arrived, .. } in counts {
            let lost =
                if arrived < held { format!(" ({} not taken)", held - arrived) } else { String::new() };
            println!("{held:>9} {arrived:>9}  {name}{lost}");
        }
    }
}
