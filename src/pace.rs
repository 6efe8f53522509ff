//! Long work written in direct style, which can be put down and taken up again.
//!
//! Such work is an `async fn` that awaits `spend` as it goes. It waits for nothing but fuel, so there is no executor:
//! a page gives it slices through `Paced`, and all else calls `at_once`.

use std::cell::Cell;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

use crate::engine::Fuel;

thread_local!(static LEFT: Cell<u64> = const { Cell::new(0) });

/// Laying out or typesetting a line, in the unit of `Fuel`.
pub const WORK_A_LINE: u32 = 2000;

/// Accounts for some work, after a pause if the fuel has run out.
#[inline(always)]
pub fn spend(work: u32) -> Spend {
    Spend(work)
}

#[must_use]
pub struct Spend(u32);

impl Future for Spend {
    type Output = ();

    #[inline(never)]
    fn poll(self: Pin<&mut Self>, _: &mut Context) -> Poll<()> {
        let fuel = LEFT.with(|left| left.replace(left.get().saturating_sub(self.0.into())));
        if fuel > 0 { Poll::Ready(()) } else { Poll::Pending }
    }
}

pub struct Paced<T>(Pin<Box<dyn Future<Output = T>>>);

impl<T> Paced<T> {
    pub fn new(work: impl Future<Output = T> + 'static) -> Self {
        Self(Box::pin(work))
    }

    /// Works until out of fuel, or until there is a result, after which it must not be asked again.
    pub fn advance(&mut self, fuel: &mut Fuel) -> Option<T> {
        advance(self.0.as_mut(), fuel)
    }
}

impl<T> IntoFuture for Paced<T> {
    type Output = T;
    type IntoFuture = Pin<Box<dyn Future<Output = T>>>;

    fn into_future(self) -> Self::IntoFuture {
        self.0
    }
}

pub fn at_once<T>(work: impl IntoFuture<Output = T>) -> T {
    let mut work = pin!(work.into_future());
    loop {
        if let Some(result) = advance(work.as_mut(), &mut Fuel(u64::MAX)) {
            return result;
        }
    }
}

fn advance<T>(work: Pin<&mut dyn Future<Output = T>>, fuel: &mut Fuel) -> Option<T> {
    // Paced work may itself call something that is done at once.
    let outer = LEFT.replace(fuel.0);
    let poll = work.poll(&mut Context::from_waker(Waker::noop()));
    fuel.0 = LEFT.replace(outer);
    if let Poll::Ready(result) = poll { Some(result) } else { None }
}
