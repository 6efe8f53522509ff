//! What the page has read from its options: a program or a workbench.

use std::ops::Deref;
use std::rc::Rc;

use petitpas::Options;
use petitpas::session::{Position, Session, WorkbenchSession};
use yew::html::ImplicitClone;

/// An `Rc` that equals only its own clones, so that it can be a property of a component.
pub struct Shared<T>(pub Rc<T>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(Rc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> ImplicitClone for Shared<T> {}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[derive(Clone, Default, PartialEq)]
pub enum Loaded {
    #[default]
    Nothing,
    Program(Shared<Session>),
    Workbench(Shared<WorkbenchSession>),
}

impl Loaded {
    pub fn session(&self) -> Option<&Shared<Session>> {
        if let Self::Program(session) = self { Some(session) } else { None }
    }

    pub fn position(&self, options: &Options) -> Option<Position> {
        match self {
            Self::Nothing => None,
            Self::Program(session) => session.position(session.view(options), options),
            Self::Workbench(workbench) => workbench.position(options),
        }
    }

    pub fn is_busy(&self, options: &Options) -> bool {
        match self {
            Self::Nothing => false,
            Self::Program(session) => session.is_busy(session.view(options)),
            Self::Workbench(workbench) => workbench.is_busy(),
        }
    }
}
