use super::*;
use latchkey::{
    domain::import::{Options, Part, Remark, Report, System},
    service::import::{self, Files, Source, Watcher},
};

pub struct Imported {
    pub report: Report,
    /// As "<line> <text>".
    pub refusals: Vec<String>,
    pub warnings: Vec<String>,
}

impl Watcher for Imported {
    fn remark(&mut self, remark: Remark) {
        let list = if remark.is_refusal { &mut self.refusals } else { &mut self.warnings };
        list.push(format!("{} {}", remark.line.unwrap_or(0), remark.text));
    }

    fn progress(&mut self, _: &Report, _: f64) {}
}

impl Imported {
    /// Every row was taken or was there already.
    #[track_caller]
    pub fn clean(self) -> Self {
        assert_eq!(self.refusals, [""; 0]);
        self
    }

    /// Each refusal starts with its line and holds the words after it.
    #[track_caller]
    pub fn refused(self, expected: &[(u64, &str)]) -> Self {
        let fits = |(found, (line, words)): (&String, &(u64, &str))| {
            found.starts_with(&format!("{line} ")) && found.contains(words)
        };
        assert!(
            self.refusals.len() == expected.len() && self.refusals.iter().zip(expected).all(fits),
            "{:#?}",
            self.refusals
        );
        self
    }
}

pub fn from(system: &str) -> Options {
    Options::of(System::named(system).unwrap())
}

pub fn csv(rows: &[&[&str]]) -> Vec<u8> {
    let mut file = csv::Writer::from_writer(Vec::new());
    rows.iter().for_each(|row| file.write_record(*row).unwrap());
    file.into_inner().unwrap()
}

impl TestApp {
    pub async fn try_import(
        &self,
        options: &Options,
        files: &[(Part, &[u8])],
        is_dry_run: bool,
    ) -> Result<Imported, String> {
        let files = Files(
            files
                .iter()
                .map(|(part, bytes)| (*part, part.name().to_owned(), Source::Bytes((*bytes).into())))
                .collect(),
        );
        let mut imported = Imported { report: Report::default(), refusals: Vec::new(), warnings: Vec::new() };
        imported.report = import::run(&self.command(), options, &files, is_dry_run, &mut imported)
            .await
            .map_err(|error| error.to_string())?;
        Ok(imported)
    }

    pub async fn import(&self, options: &Options, file: impl AsRef<[u8]>) -> Imported {
        self.try_import(options, &[(Part::Customers, file.as_ref())], false).await.unwrap()
    }

    pub async fn exported(&self, with_hashes: bool) -> String {
        let mut file = Vec::new();
        import::export::write(&self.command(), with_hashes, &mut file).await.unwrap();
        String::from_utf8(file).unwrap()
    }

    /// The export's rows, each as these columns joined by `|`.
    pub async fn stored(&self, columns: &str) -> Vec<String> {
        let file = self.exported(true).await;
        let rows = csv::Reader::from_reader(file.as_bytes())
            .into_deserialize::<std::collections::HashMap<String, String>>();
        rows.map(Result::unwrap)
            .map(|row| columns.split(' ').map(|name| row[name].as_str()).collect::<Vec<_>>().join("|"))
            .collect()
    }
}
