//! Ordering and numbering in lists. The standard sort is compiled anew for each use, at some 6 kB of wasm a time.

use std::cmp::Ordering;

pub trait Sort<T> {
    /// A stable sort.
    fn arrange(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn arrange_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.arrange(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Sort<T> for [T] {
    fn arrange(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (a, b) in swaps(self.len(), &|a, b| compare(&self[a], &self[b])) {
            self.swap(a, b);
        }
    }
}

/// The place of `item`, which is added unless it is there already.
pub fn place_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|other| *other == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

/// The swaps that put `length` items in order.
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut source: Vec<usize> = (0..length).collect();
    source.sort_by(|&a, &b| compare(a, b));
    let mut swaps = Vec::new();
    for start in 0..length {
        let mut place = start;
        while source[place] != start {
            let from = std::mem::replace(&mut source[place], place);
            swaps.push((place, from));
            place = from;
        }
        source[place] = place;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::Sort;

    #[test]
    fn agrees_with_the_standard_sort() {
        for length in 0..40 {
            let mut items: Vec<_> = (0..length).map(|i| (i * 7 % 5 + i * 11 % 3, i)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            items.arrange_by(|item| item.0);
            assert_eq!(items, expected);
        }
    }
}
