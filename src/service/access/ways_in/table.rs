//! What each event does to each way into an account. `docs/ways-in.md` prints this table.

use crate::domain::named;

named! {
    Way {
        Password = "Password",
        Passkeys = "Passkeys",
        Providers = "Linked services",
        Authenticator = "Authenticator app",
        Sessions = "Sessions",
        Keys = "API keys",
    }
}

named! {
    Event {
        OwnProof = "Address confirmed on the profile",
        OwnReset = "Address or first password settled by a reset while signed in",
        FirstProof = "Address first proven in any other way",
        Reset = "Customer’s reset",
        PasswordChange = "Password change",
        SecondStepOn = "Second step turned on",
        FactorsReset = "Factors reset by staff",
        StaffReset = "Staff member’s reset",
        PasswordSetByColleague = "Password set by a colleague",
        FixedPassword = "Fixed account’s new password",
        FactorRequired = "Second factor becomes required",
        SsoRefusal = "Single sign-on refuses the person",
        Block = "Block, or staff account deleted",
    }
}

named! {
    Fate {
        Kept = "kept",
        /// By the new password that the event brings.
        Replaced = "replaced",
        Removed = "removed",
        RecentRemoved = "recent removed",
        /// All but the session that caused the event.
        OthersEnded = "others ended",
        /// It opens nothing while the block lasts.
        Suspended = "suspended",
        /// A session that has shown no factor opens only its own profile. `Owed` decides that at each request.
        Limited = "limited",
        /// Accounts that this event happens to have none.
        Absent = "–",
    }
}

impl Event {
    /// A new event without its row does not compile, and neither does a new way without its column.
    #[rustfmt::skip]
    const fn row(self) -> [Fate; Way::ALL.len()] {
        use Fate::*;
        match self {
            //                               Password   Passkeys       Providers      App        Sessions     Keys
            Self::OwnProof =>               [Kept,      Kept,          Kept,          Kept,      Kept,        Absent],
            Self::OwnReset =>               [Replaced,  Kept,          Kept,          Kept,      Removed,     Absent],
            Self::FirstProof =>             [Removed,   Removed,       Removed,       Removed,   Removed,     Absent],
            Self::Reset =>                  [Replaced,  RecentRemoved, RecentRemoved, Kept,      Removed,     Absent],
            Self::PasswordChange =>         [Replaced,  Kept,          Kept,          Kept,      OthersEnded, Kept],
            Self::SecondStepOn =>           [Kept,      Kept,          Kept,          Kept,      OthersEnded, Kept],
            Self::FactorsReset =>           [Kept,      Removed,       Kept,          Removed,   Removed,     Kept],
            Self::StaffReset =>             [Replaced,  Kept,          Absent,        Kept,      Removed,     Removed],
            Self::PasswordSetByColleague => [Replaced,  Removed,       Absent,        Kept,      Removed,     Removed],
            Self::FixedPassword =>          [Replaced,  Removed,       Absent,        Kept,      Removed,     Removed],
            Self::FactorRequired =>         [Kept,      Kept,          Absent,        Kept,      Limited,     Kept],
            Self::SsoRefusal =>             [Absent,    Absent,        Absent,        Absent,    Removed,     Removed],
            Self::Block =>                  [Suspended, Suspended,     Suspended,     Suspended, Removed,     Removed],
        }
    }

    pub const fn fate_of(self, way: Way) -> Fate {
        self.row()[way as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_prints_this_table() {
        let line = |first: &str, cell: &dyn Fn(Way) -> &'static str| {
            let cells: Vec<_> = Way::ALL.iter().map(|way| cell(*way)).collect();
            format!("| {first} | {} |\n", cells.join(" | "))
        };
        let mut table = line("Event", &Way::name) + &"|---".repeat(Way::ALL.len() + 1) + "|\n";
        table.extend(Event::ALL.iter().map(|event| line(event.name(), &|way| event.fate_of(way).name())));
        assert!(
            include_str!("../../../../docs/ways-in.md").contains(&format!("\n{table}\n")),
            "expected:\n{table}"
        );
    }
}
