//! Memory with an unreadable page on each side, where the system can provide that.

/// A multiple of every page size in use.
const GUARD: usize = 1 << 16;
const ROOM: usize = 8 * GUARD;

pub struct Fence {
    memory: Vec<u8>,
    /// Where the room between the guards begins.
    start: usize,
}

impl Fence {
    pub fn new() -> Self {
        let memory = vec![0; ROOM + 3 * GUARD];
        let start = memory.as_ptr().align_offset(GUARD) + GUARD;
        let mut fence = Self { memory, start };
        fence.guard(true);
        fence
    }

    /// A copy of `input` that ends at a guard.
    pub fn at_end(&mut self, input: &[u8]) -> &[u8] {
        self.at(ROOM - input.len(), input)
    }

    /// A copy of `input` that begins `offset` bytes after a guard.
    pub fn at(&mut self, offset: usize, input: &[u8]) -> &[u8] {
        assert!(offset + input.len() <= ROOM);
        // SAFETY: the range lies in `memory`, between the guards. Indexing would borrow those too.
        let slot = unsafe {
            let first = self.memory.as_mut_ptr().add(self.start + offset);
            std::slice::from_raw_parts_mut(first, input.len())
        };
        slot.copy_from_slice(input);
        slot
    }

    #[cfg(unix)]
    fn guard(&mut self, closed: bool) {
        let access = if closed { libc::PROT_NONE } else { libc::PROT_READ | libc::PROT_WRITE };
        for page in [self.start - GUARD, self.start + ROOM] {
            let page = self.memory.as_mut_ptr().wrapping_add(page);
            // SAFETY: these are whole pages of `memory`, and are opened again before it is freed.
            assert_eq!(unsafe { libc::mprotect(page.cast(), GUARD, access) }, 0);
        }
    }

    #[cfg(not(unix))]
    fn guard(&mut self, _: bool) {}
}

impl Drop for Fence {
    fn drop(&mut self) {
        self.guard(false);
    }
}
