//! What the files of other shop systems mean.

pub mod columns;
pub mod dates;

use super::{Role, named};
use serde::{Deserialize, Serialize};

named! {
    System {
        Magento2 = "magento2",
        Magento1 = "magento1",
        WordPress = "wordpress",
        OpenCart = "opencart",
        PrestaShop = "prestashop",
        Shopware = "shopware",
        Drupal = "drupal",
        Django = "django",
        Php = "php",
        Shopify = "shopify",
        IonAuth = "ionauth",
        Latchkey = "latchkey",
        Custom = "custom",
    }
}

named! {
    DateOrder {
        DayFirst = "dmy",
        MonthFirst = "mdy",
    }
}

/// Stored with an upload.
#[derive(Clone, Serialize, Deserialize)]
pub struct Options {
    pub system: System,
    pub formulas: Vec<String>,
    pub site_key: Option<String>,
    /// Ion Auth's: how much of the hash is its salt. With 0, the salt column is used.
    pub salt_length: Option<usize>,
    pub dates: Option<DateOrder>,
    pub encoding: Option<String>,
    /// Magento's: only the rows of this website.
    pub website: Option<String>,
    /// Set when the rows are staff, to the roles of a row that names none.
    pub staff: Option<Vec<Role>>,
}

impl Options {
    pub fn of(system: System) -> Self {
        Self {
            system,
            formulas: Vec::new(),
            site_key: None,
            salt_length: None,
            dates: None,
            encoding: None,
            website: None,
            staff: None,
        }
    }
}

named! {
    /// The files of one import.
    Part {
        Customers = "file",
        Addresses = "addresses",
        Countries = "countries",
        Regions = "regions",
        Groups = "groups",
    }
}

/// What an import did, or would do.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Report {
    pub created: u64,
    /// Of those created: in place of a registration whose address was unproven.
    pub replaced: u64,
    /// Of those created: members who get in through the reset mail.
    pub without_password: u64,
    pub present: u64,
    /// Of those present: their old hash, which nobody had used yet, gave way to the file's.
    pub updated: u64,
    /// Deleted, of another website, or staff among customers.
    pub left_out: u64,
    pub refused: u64,
    pub addresses: u64,
    pub warnings: u64,
    /// Of those present: they got an old id, a group, a consent or a proof of their address.
    pub completed: u64,
    /// They were deleted here, and stay so.
    pub departed: u64,
    /// Of those created from Latchkey's own export: their id had been used here.
    pub renumbered: u64,
    /// Each column that holds data.
    pub columns: Vec<ColumnCount>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct ColumnCount {
    pub part: Part,
    pub name: String,
    /// How many of its cells are filled in.
    pub held: u64,
    /// How many of those were taken, by this run or an earlier one.
    pub arrived: u64,
}

/// Something to tell about a row, or about a whole file.
#[derive(Clone, Serialize, Deserialize)]
pub struct Remark {
    pub part: Part,
    pub line: Option<u64>,
    pub is_refusal: bool,
    pub text: String,
}
