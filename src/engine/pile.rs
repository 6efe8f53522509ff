//! A stack that grows in blocks. A `Vec` that doubles leaves gaps of its own size, and a wasm never gives memory back.

const BLOCK: usize = 1024;

pub(super) struct Pile<T> {
    /// All are full but the last, which may be empty.
    blocks: Vec<Vec<T>>,
    len: usize,
}

impl<T> Pile<T> {
    pub fn new() -> Self {
        Self { blocks: vec![Vec::new()], len: 0 }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        if self.len == self.blocks.len() * BLOCK {
            self.blocks.push(Vec::with_capacity(BLOCK));
        }
        self.blocks[self.len / BLOCK].push(item);
        self.len += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.blocks.pop_if(|block| block.is_empty());
        self.blocks.last_mut()?.pop()
    }

    /// The item that has so many above it.
    #[inline]
    pub fn under(&self, above: usize) -> Option<&T> {
        let index = self.len.checked_sub(above + 1)?;
        Some(&self.blocks[index / BLOCK][index % BLOCK])
    }

    #[inline]
    pub fn under_mut(&mut self, above: usize) -> Option<&mut T> {
        let index = self.len.checked_sub(above + 1)?;
        Some(&mut self.blocks[index / BLOCK][index % BLOCK])
    }

    /// So many items, from the top down.
    #[inline]
    pub fn topmost(&self, count: usize) -> impl Iterator<Item = &T> {
        (0..count).filter_map(|above| self.under(above))
    }

    pub fn drop_topmost(&mut self, count: usize) {
        (0..count).for_each(|_| _ = self.pop());
    }
}
