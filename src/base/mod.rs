//! What every layer uses, and that knows nothing of terms.

pub mod decode;
pub mod error;
pub mod fuel;
pub mod int;
pub mod limits;
pub mod locale;
pub mod random;
pub mod source;

/// The index of `item`, which is added unless it is there already.
pub fn index_or_push<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|other| *other == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
