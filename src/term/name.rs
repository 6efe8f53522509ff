//! Interned names.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

use super::Const;

/// What a term can mention freely: a variable, a named constant, or a heap cell.
///
/// Constants are names because a binder spelt like one could capture it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(pub(super) u32);

const CONSTANTS: u32 = Const::NAMED.len() as u32;
/// The variables spelt like constants come first, in the constants' order.
const FIRST_VARIABLE: u32 = CONSTANTS + 1;
const FIRST_CELL: u32 = 1 << 31;

impl Name {
    /// Mentioned by every closure, so that read-back can skip terms that hold none.
    pub(crate) const CLOSURE: Self = Self(CONSTANTS);
    pub(crate) const WILDCARD: Self = Self(FIRST_VARIABLE + CONSTANTS);

    pub fn new(text: &str) -> Self {
        TABLE.with_borrow_mut(|table| table.intern(text))
    }

    /// The variable with this spelling, if any program has used it.
    pub(crate) fn existing(text: &str) -> Option<Self> {
        TABLE.with_borrow(|table| table.names.get(text).copied())
    }

    pub(crate) fn of_constant(constant: Const) -> Option<Self> {
        Const::NAMED.iter().position(|&named| named == constant).map(|index| Self(index as u32))
    }

    pub(crate) fn of_cell(address: usize) -> Self {
        Self(FIRST_CELL + address as u32)
    }

    pub(crate) fn address(self) -> Option<usize> {
        self.0.checked_sub(FIRST_CELL).map(|address| address as usize)
    }

    pub(crate) fn is_variable(self) -> bool {
        (FIRST_VARIABLE..FIRST_CELL).contains(&self.0)
    }

    /// The constant that a binder of this name hides.
    pub(crate) fn hidden_constant(self) -> Option<Self> {
        let index = self.0.wrapping_sub(FIRST_VARIABLE);
        (index < CONSTANTS).then_some(Self(index))
    }

    pub(crate) fn primed(self) -> Self {
        Self::new(&format!("{self}'"))
    }

    pub fn text(self) -> Rc<str> {
        let index = self.0.wrapping_sub(FIRST_VARIABLE) as usize;
        TABLE.with_borrow(|table| table.texts.get(index).cloned()).unwrap_or_default()
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{self}#{}", self.0)
    }
}

#[derive(Default)]
struct Table {
    texts: Vec<Rc<str>>,
    names: HashMap<Rc<str>, Name>,
}

impl Table {
    fn intern(&mut self, text: &str) -> Name {
        if let Some(&name) = self.names.get(text) {
            return name;
        }
        let name = Name(FIRST_VARIABLE + self.texts.len() as u32);
        let text: Rc<str> = text.into();
        self.texts.push(text.clone());
        self.names.insert(text, name);
        name
    }
}

thread_local! {
    static TABLE: RefCell<Table> = {
        let mut table = Table::default();
        for constant in Const::NAMED {
            table.intern(constant.text());
        }
        table.intern("_");
        RefCell::new(table)
    };
}
