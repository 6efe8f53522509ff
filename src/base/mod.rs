//! What every layer uses, and that knows nothing of terms.

pub(crate) mod decode;
pub(crate) mod error;
pub(crate) mod fuel;
pub(crate) mod int;
pub(crate) mod limits;
pub(crate) mod locale;
pub(crate) mod pasted;
pub(crate) mod random;
pub(crate) mod source;

/// The index of `item`, which is added unless it is there already.
pub(crate) fn index_or_push<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|other| *other == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
