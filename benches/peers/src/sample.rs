//! One input string, in the forms that the contestants need.

/// The checks and the copy are made up front, so that no contestant pays for them.
pub struct Sample {
    /// The input and then a NUL, which re2c uses as a sentinel.
    terminated: Vec<u8>,
    is_text: bool,
}

impl Sample {
    pub fn new(bytes: impl Into<Vec<u8>>) -> Self {
        let mut terminated = bytes.into();
        let is_text = str::from_utf8(&terminated).is_ok();
        terminated.push(0);
        Self { terminated, is_text }
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.terminated[..self.terminated.len() - 1]
    }

    pub fn is_text(&self) -> bool {
        self.is_text
    }

    #[inline]
    pub fn text(&self) -> &str {
        assert!(self.is_text, "a language over `char` was given bytes that are not UTF-8");
        // SAFETY: `new` validated these bytes, and nothing changes them.
        unsafe { str::from_utf8_unchecked(self.bytes()) }
    }

    /// The start and end for C. The NUL at the end may be read through either pointer.
    #[inline]
    #[allow(dead_code, reason = "every peer written in C may be absent")]
    pub fn pointers(&self) -> (*const u8, *const u8) {
        let start = self.terminated.as_ptr();
        (start, start.wrapping_add(self.terminated.len() - 1))
    }

    /// Copies with one byte replaced or the end cut off.
    pub fn corruptions(&self) -> Vec<Self> {
        let bytes = self.bytes();
        let mut rng = fastrand::Rng::with_seed(1);
        let replaced = b"\xFF\0\n\"$\\".map(|byte| {
            let mut copy = bytes.to_vec();
            copy[rng.usize(..bytes.len())] = byte;
            copy
        });
        let cut = [0, bytes.len() / 2, bytes.len() - 1].map(|len| bytes[..len].to_vec());
        replaced.into_iter().chain(cut).map(Self::new).collect()
    }
}
