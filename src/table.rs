//! Many short lists in one allocation: the flat tables that engines loop over.

use std::ops::Index;

/// A list of items for each key from 0 up.
#[derive(Clone, Debug)]
pub(crate) struct Table<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy + Default> Table<T> {
    /// Groups `(key, item)` pairs by key, keeping their order.
    pub(crate) fn grouped(keys: usize, pairs: &[(u32, T)]) -> Self {
        // Counted two slots ahead, so that filling moves each start to where it belongs.
        let mut starts = vec![0; keys + 2];
        for &(key, _) in pairs {
            starts[key as usize + 2] += 1;
        }
        for key in 1..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut items = vec![T::default(); pairs.len()];
        for &(key, item) in pairs {
            let next = &mut starts[key as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        }
        starts.pop();
        Self { starts, items }
    }
}

impl<T> Table<T> {
    /// Adds the list of the next key.
    pub(crate) fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len() as u32);
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// How many items the keys before this one have.
    pub(crate) fn start(&self, key: usize) -> usize {
        self.starts[key] as usize
    }

    pub(crate) fn lists(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len()).map(|key| &self[key])
    }
}

impl<T> Index<usize> for Table<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, key: usize) -> &[T] {
        &self.items[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}
