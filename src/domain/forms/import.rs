use super::{Form, Reader, blank_or, line};
use crate::domain::{
    Problem, Prose,
    import::{DateOrder, Options, System},
};

/// The importer itself judges the formulas and the encoding, in the preview.
impl Form for Options {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let system =
            reader.field("system", |input| System::named(&line(input)?).ok_or(Problem::UnknownChoice));
        let formulas = reader.field("formulas", blank_or(Prose::parse));
        let [site_key, encoding, website] =
            ["site_key", "encoding", "website"].map(|name| reader.field(name, blank_or(line)));
        let dates =
            reader.field("dates", blank_or(|input| DateOrder::named(input).ok_or(Problem::UnknownChoice)));
        let salt_length = reader
            .field("salt_length", blank_or(|input| input.trim().parse().map_err(|_| Problem::NotANumber)));
        let lines = |text: Prose| {
            text.as_str().lines().filter(|line| !line.trim().is_empty()).map(str::to_owned).collect()
        };
        Some(Self {
            system: system?,
            formulas: formulas?.map(lines).unwrap_or_default(),
            site_key: site_key?,
            salt_length: salt_length?,
            dates: dates?,
            encoding: encoding?,
            website: website?,
            staff: None,
        })
    }
}
