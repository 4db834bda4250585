//! What can be wrong with a row.

pub(super) enum Fault {
    /// A value makes no sense. A large table may have a few such rows, which are skipped.
    Bad { what: String, fix: &'static str },
    /// No row can be trusted until this is settled, as with a limit or a doubtful decimal mark.
    Fatal(String),
}

impl Fault {
    pub fn bad(what: String) -> Self {
        Self::Bad { what, fix: "correct it or remove the row" }
    }

    /// What is wrong, and how to mend it.
    pub fn message(&self) -> String {
        match self {
            Self::Bad { what, fix } => format!("{what}; {fix}"),
            Self::Fatal(problem) => problem.clone(),
        }
    }
}

impl From<String> for Fault {
    fn from(problem: String) -> Self {
        Self::Fatal(problem)
    }
}
