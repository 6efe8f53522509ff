//! Builds the JSON of a report as JavaScript objects. It comes piece by piece, since a derivation can be deeper than
//! serde could recurse.

use std::io;

use js_sys::{Array, Reflect};
use petitpas::session::JsonSink;
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

#[derive(Default)]
pub struct JsObjects {
    pub root: JsValue,
    /// The objects and arrays that take further members, innermost last.
    open: Vec<JsValue>,
}

impl JsObjects {
    fn attach(&mut self, key: Option<&str>, value: &impl Serialize) -> io::Result<JsValue> {
        let value = value.serialize(&Serializer::json_compatible()).map_err(|_| io::ErrorKind::InvalidData)?;
        match (self.open.last(), key) {
            (None, _) => self.root = value.clone(),
            (Some(object), Some(key)) => _ = Reflect::set(object, &key.into(), &value),
            (Some(array), None) => _ = array.unchecked_ref::<Array>().push(&value),
        }
        Ok(value)
    }
}

impl JsonSink for JsObjects {
    fn add(&mut self, key: Option<&str>, value: &impl Serialize) -> io::Result<()> {
        self.attach(key, value).map(drop)
    }

    fn open(&mut self, key: Option<&str>, value: &impl Serialize) -> io::Result<()> {
        let opened = self.attach(key, value)?;
        self.open.push(opened);
        Ok(())
    }

    fn close(&mut self) -> io::Result<()> {
        self.open.pop();
        Ok(())
    }
}
