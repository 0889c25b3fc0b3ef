//! The verdict on a prefix.

/// Where the input so far stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Status {
    /// It is in the language.
    Accepted,
    /// It is not, but more input could be accepted.
    Pending,
    /// It is not, and no more input could be.
    Rejected,
}
