//! Columns that fit in a register: 16 states in a vector, or 10 in a `u64`.

use super::Layout;

/// Each high nibble that needs a table of its own costs four instructions a vector. Past this
/// many, classifying costs more than it saves.
const MOST_MIXED: usize = 8;

pub struct Shuffle {
    pub columns: Vec<u8>,
    pub classifier: Option<Classifier>,
}

pub struct Classifier {
    pub stride: usize,
    pub uniform: [u8; 16],
    pub mixed: Vec<(u8, [u8; 16])>,
}

impl Shuffle {
    pub fn plan(layout: &Layout) -> Option<Self> {
        if layout.states().len() > 16 {
            return None;
        }
        // One byte of each class that occurs. Its place here is the class's number in a vector.
        let mut samples: Vec<usize> = Vec::new();
        let mut number = |byte: usize| {
            let known =
                samples.iter().position(|&other| layout.classes[other] == layout.classes[byte]);
            known.unwrap_or_else(|| {
                samples.push(byte);
                samples.len() - 1
            }) as u8
        };
        let classes: Vec<u8> = (0..256).map(&mut number).collect();
        let classifier = Classifier::plan(&classes, samples.len());

        let mut columns = vec![0; 256 * 16];
        for (index, column) in columns.chunks_mut(16).enumerate() {
            let bytes: Vec<usize> = match &classifier {
                None => vec![index],
                Some(Classifier { stride, .. }) => {
                    let class = |i: usize| index >> (i * 8 / stride) & ((1 << (8 / stride)) - 1);
                    (0..*stride).filter_map(|i| samples.get(class(i)).copied()).collect()
                }
            };
            for (state, cell) in layout.states().zip(column) {
                *cell = bytes.iter().fold(state, |state, &byte| layout.step(state, byte)) as u8;
            }
        }
        Some(Self { columns, classifier })
    }
}

impl Classifier {
    fn plan(classes: &[u8], count: usize) -> Option<Self> {
        let stride = if count <= 4 { 4 } else { 2 };
        let mut classifier = Self { stride, uniform: [0; 16], mixed: Vec::new() };
        for (row, high) in classes.chunks(16).zip(0..) {
            if row.iter().all(|&class| class == row[0]) {
                classifier.uniform[usize::from(high)] = row[0];
            } else {
                classifier.mixed.push((high, std::array::from_fn(|low| row[low])));
            }
        }
        (count <= 16 && classifier.mixed.len() <= MOST_MIXED).then_some(classifier)
    }
}

/// For each byte a `u64` with six bits for each state, which hold six times the next state.
pub fn shift_columns(layout: &Layout) -> Option<Vec<u8>> {
    let column = |byte| {
        let cell = |state: u32| u64::from(layout.step(state, byte) * 6) << (state * 6);
        layout.states().map(cell).sum::<u64>().to_le_bytes()
    };
    (layout.states().len() <= 10).then(|| (0..256).flat_map(column).collect())
}
