//! Which header means what. Headers are compared without case, spaces, punctuation or hints in brackets.

use super::{Part, System};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Id,
    Email,
    Website,
    Username,
    FirstName,
    LastName,
    FullName,
    Hash,
    Salt,
    Encoder,
    LegacyHash,
    LegacyEncoder,
    CreatedAt,
    LastSignInAt,
    ProvenAt,
    Birthday,
    Gender,
    Phone,
    TaxNumber,
    Language,
    Group,
    GroupPinned,
    Active,
    Approved,
    Blocked,
    Deleted,
    DeletedAt,
    Guest,
    Unconfirmed,
    Roles,
    IsStaff,
    /// In the customers' file, their default address. In the addresses' file, the address itself.
    AddressId,
    Company,
    Street,
    Street2,
    City,
    Region,
    Postcode,
    Country,
    VatId,
    DefaultBilling,
    DefaultShipping,
    /// In a table of countries, regions or groups.
    Code,
    MiddleName,
    GroupId,
    Consent,
    ConsentAt,
    Activated,
    HouseNumber,
    Street3,
    /// These four are only in Latchkey's own files.
    Uid,
    OldId,
    OldSystem,
    ConsentSource,
}

/// Where several are there, the first that is filled in counts.
type Names = &'static [(Column, &'static str)];

#[rustfmt::skip]
const CUSTOMER: Names = {
    use Column::*;
    &[
        (Id, "idcustomer id customerid userid entityid uid oldid"),
        (Email, "email useremail emailaddress mail customeremail"),
        (Website, "website"),
        (Username, "username userlogin login"),
        (FirstName, "firstname givenname billingfirstname"),
        (MiddleName, "middlename"),
        (LastName, "lastname surname familyname billinglastname"),
        (FullName, "name fullname displayname"),
        (Hash, "passwordhash userpass passwd pass hash password"),
        (Salt, "salt passwordsalt"),
        (Encoder, "encoder"),
        (LegacyHash, "legacypassword"),
        (LegacyEncoder, "legacyencoder"),
        (CreatedAt, "createdat userregistered dateadded dateadd datejoined createdon created registration registrationdate signup firstlogin"),
        (LastSignInAt, "lastsigninat lastlogin"),
        (Birthday, "dateofbirth dob birthday birthdate birthdatecustomermetafieldsfactsbirthdate"),
        (Gender, "gender idgender titlesid"),
        (Phone, "phone telephone phonenumber mobilephone phonemobile mobile billingphone billingphonenumber"),
        (TaxNumber, "taxnumber taxvat"),
        (Language, "language"),
        (Group, "group groupname customergroup customergroupname customergroupcode"),
        (GroupId, "groupid customergroupid iddefaultgroup defaultgroupid"),
        (Consent, "marketingconsent newsletter acceptsemailmarketing acceptsmarketing issubscribed subscribed"),
        (ConsentAt, "marketingconsentat newsletterdateadd"),
        (Activated, "ctaccountactive"),
        (GroupPinned, "grouppinned disableautogroupchange"),
        (Active, "active isactive enabled status"),
        (Approved, "approved"),
        (Blocked, "blocked isblocked banned isbanned"),
        (Deleted, "deleted isdeleted"),
        (DeletedAt, "deletedat"),
        (Guest, "isguest isguestuser guest accountmode"),
        (Unconfirmed, "confirmation"),
        (Roles, "roles role"),
        (IsStaff, "isstaff"),
        (AddressId, "addressid"),
    ]
};

#[rustfmt::skip]
const ADDRESS: Names = {
    use Column::*;
    &[
        (FirstName, "firstname"),
        (MiddleName, "middlename"),
        (LastName, "lastname"),
        (Company, "company"),
        (Street, "street address1 addressline1 street1 1"),
        (HouseNumber, "housenumber streetnumber"),
        (Street2, "address2 addressline2 street2 additionaladdressline1 2"),
        (Street3, "address3 addressline3 street3 additionaladdressline2 3"),
        (City, "city town"),
        (Region, "region provincecode province state countrystate county prefecture regionid zoneid idstate stateid"),
        (Postcode, "postcode zip zipcode postalcode"),
        (Country, "countrycode country countryid idcountry countryregion"),
        (Phone, "phone telephone phonenumber phonemobile mobilephone mobile"),
        (VatId, "vatid vatnumber taxid"),
        (DefaultBilling, "defaultbilling addressdefaultbilling default"),
        (DefaultShipping, "defaultshipping addressdefaultshipping default"),
    ]
};

/// No other system's words for these are known to mean the same.
const LATCHKEY: Names = &[
    (Column::ProvenAt, "emailprovenat"),
    (Column::Uid, "uid"),
    (Column::OldId, "oldid"),
    (Column::OldSystem, "oldsystem"),
    (Column::ConsentSource, "marketingconsentsource"),
];

const ADDRESS_OWNER: Names = &[
    (Column::Id, "customerid idcustomer userid parentid"),
    (Column::Email, "email customeremail useremail"),
    (Column::Website, "website"),
    (Column::AddressId, "addressid"),
    (Column::Deleted, "deleted"),
];

const COUNTRIES: Names =
    &[(Column::Id, "countryid idcountry id"), (Column::Code, "isocode2 isocode iso countryiso code name")];
const REGIONS: Names =
    &[(Column::Id, "zoneid idstate regionid stateid id"), (Column::Code, "name defaultname isocode code")];

const GROUPS: Names = &[
    (Column::Id, "customergroupid idgroup groupid id groupkey"),
    (Column::Code, "name customergroupcode groupname description code"),
];

/// The addresses that can stand in a customer's own row, with what each is the default for.
const INLINE: [(&str, [Option<bool>; 2]); 5] = [
    ("billing", [Some(true), None]),
    ("shipping", [None, Some(true)]),
    ("defaultaddress", [None; 2]),
    ("address", [None; 2]),
    ("", [None; 2]),
];

/// Where each column is among a row's cells.
#[derive(Default)]
pub struct Columns(Vec<(Column, usize)>);

impl Columns {
    fn find(headers: &[String], names: Names, prefix: &str) -> Self {
        let places =
            names.iter().flat_map(|(column, names)| names.split(' ').map(move |name| (*column, name)));
        let at = |(column, name): (Column, &str)| {
            Some((column, headers.iter().position(|header| header.strip_prefix(prefix) == Some(name))?))
        };
        Self(places.filter_map(at).collect())
    }

    /// For a cell that only the store knows the meaning of.
    pub(crate) fn only(column: Column, place: usize) -> Self {
        Self(vec![(column, place)])
    }

    pub fn places(&self, wanted: Column) -> impl Iterator<Item = usize> {
        self.0.iter().filter(move |(column, _)| *column == wanted).map(|(_, index)| *index)
    }

    pub fn has(&self, column: Column) -> bool {
        self.places(column).next().is_some()
    }

    fn is_address(&self) -> bool {
        self.has(Column::Street)
            && [Column::City, Column::Postcode, Column::Region, Column::Country]
                .iter()
                .any(|column| self.has(*column))
    }
}

pub struct Layout {
    pub own: Columns,
    /// Each with whether it is the default for billing and for shipping, where its headers say so.
    pub addresses: Vec<(Columns, [Option<bool>; 2])>,
    pub headers: Vec<String>,
    /// Two columns have this header, and it cannot be told which is meant.
    pub doubled: Option<String>,
}

pub fn normalise(header: &str) -> String {
    header.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn column_named(key: &str) -> Option<Column> {
    let mut names = [CUSTOMER, ADDRESS, ADDRESS_OWNER, COUNTRIES, REGIONS, GROUPS].into_iter().flatten();
    let is_named = |name: &str| INLINE.iter().any(|(prefix, _)| key.strip_prefix(prefix) == Some(name));
    names.find(|(_, names)| names.split(' ').any(is_named)).map(|(column, _)| *column)
}

/// `Active (0/1)` is `active`. But brackets can also make another column of it, as in `Newsletter (opt-out)`.
fn keys_of(headers: &[String]) -> Vec<String> {
    use Column::*;
    let halves: Vec<_> =
        headers.iter().map(|header| header.split_once(['(', '[', '（']).unwrap_or((header, ""))).collect();
    let bare: Vec<_> = halves.iter().map(|(name, _)| normalise(name)).collect();
    let key = |((header, (_, hint)), own): ((&String, &(&str, &str)), &String)| {
        let (whole, hint) = (normalise(header), hint.to_lowercase());
        if hint.is_empty() || hint.contains("metafields") || column_named(&whole).is_some() {
            return whole;
        }
        let is_format =
            ["/", "=", " or ", "required", "optional", "bool"].iter().any(|sign| hint.contains(sign));
        let is_mere_hint = match column_named(own) {
            Some(Active | Approved | Blocked | Deleted | Guest | Consent | IsStaff | Unconfirmed) => {
                is_format
            }
            other => other.is_some(),
        };
        if is_mere_hint && bare.iter().filter(|other| *other == own).count() == 1 {
            own.clone()
        } else {
            whole
        }
    };
    headers.iter().zip(&halves).zip(&bare).map(key).collect()
}

impl Layout {
    /// `None` when these cells are not the header of such a file.
    pub fn of(headers: &[String], part: Part, system: System) -> Option<Self> {
        let mut keys = keys_of(headers);
        if system == System::Drupal {
            for key in &mut keys {
                match key.as_str() {
                    "name" => *key = "username".to_owned(),
                    "login" => *key = "lastlogin".to_owned(),
                    _ => {}
                }
            }
        }
        let find = |names| Columns::find(&keys, names, "");
        let (own, addresses) = match part {
            Part::Customers => {
                let mut own = find(CUSTOMER);
                if system == System::Latchkey {
                    let further = find(LATCHKEY);
                    own.0.retain(|(_, place)| further.0.iter().all(|(_, taken)| taken != place));
                    own.0.extend(further.0);
                }
                let inline = INLINE
                    .iter()
                    .map(|(prefix, defaults)| (Columns::find(&keys, ADDRESS, prefix), *defaults));
                let mut addresses: Vec<_> = inline.filter(|(columns, _)| columns.is_address()).collect();
                // `address_1` is a plain address's street, and no sign of one with the prefix `address`.
                addresses.dedup_by(|later, earlier| {
                    later.0.places(Column::Street).eq(earlier.0.places(Column::Street))
                });
                (Some(own).filter(|own| own.has(Column::Email))?, addresses)
            }
            Part::Addresses => {
                let (own, address) = (find(ADDRESS_OWNER), find(ADDRESS));
                ((own.has(Column::Id) || own.has(Column::Email))
                    && (address.has(Column::City) || address.is_address()))
                .then(|| (own, vec![(address, [None; 2])]))?
            }
            Part::Countries | Part::Regions | Part::Groups => {
                let own = find(match part {
                    Part::Countries => COUNTRIES,
                    Part::Regions => REGIONS,
                    _ => GROUPS,
                });
                (own.has(Column::Id) && own.has(Column::Code)).then(|| (own, Vec::new()))?
            }
        };
        let mut layout = Self { own, addresses, headers: headers.to_vec(), doubled: None };
        let is_doubled = |index: &usize| layout.is_used(*index) && keys[index + 1..].contains(&keys[*index]);
        layout.doubled = (0..keys.len()).find(is_doubled).map(|index| headers[index].clone());
        Some(layout)
    }

    pub fn is_used(&self, index: usize) -> bool {
        [&self.own]
            .into_iter()
            .chain(self.addresses.iter().map(|(columns, _)| columns))
            .any(|columns| columns.0.iter().any(|(_, at)| *at == index))
    }

    pub fn ignored(&self) -> Vec<&str> {
        self.headers
            .iter()
            .enumerate()
            .filter(|(index, header)| !self.is_used(*index) && !header.trim().is_empty())
            .map(|(_, header)| header.trim())
            .collect()
    }
}
