//! Filling a `Vec` by a plain loop.
//!
//! `collect` and `extend` instantiate a dozen specializations for each type of iterator, which the
//! optimizer would fold away. This compiler is built without it, in every user's first build, where
//! they were a quarter of all the code generated. So it fills vectors with these two instead.

/// `collect`, for a `Vec`.
pub trait IntoVec: Iterator + Sized {
    fn into_vec(self) -> Vec<Self::Item> {
        let mut all = Vec::new();
        for item in self {
            all.push(item);
        }
        all
    }
}

impl<I: Iterator> IntoVec for I {}

/// `extend`, for a `Vec`.
pub trait PushAll<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
