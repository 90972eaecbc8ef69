//! Reading what the pure-PHP polyfill of ext-ds stored.

use crate::collection::{HashedMap, Kind, List, Reader, SnapshotReader, This};
use crate::engine::{Array, Result, Value, Vec, malformed, vec_with};

/// The pure-PHP polyfill stores its private properties, whose names start with a NUL byte.
pub fn is_from_polyfill(payload: &Array) -> bool {
    payload
        .next_entry(&mut 0)
        .is_some_and(|(key, _)| key.as_str().is_some_and(|name| name.bytes().starts_with(b"\0")))
}

/// The items of our own layout for what the polyfill stored.
pub fn polyfill_items(payload: &Array, kind: Kind) -> Result<Array> {
    let field = match kind {
        Kind::Vector | Kind::Deque | Kind::Seq => "array",
        Kind::Stack => "vector",
        Kind::Queue => "deque",
        Kind::Map => "pairs",
        Kind::Set => "table",
        Kind::PriorityQueue => "heap",
        _ => return Err(malformed()),
    };
    let mut contents = None;
    for (key, value) in payload.entries() {
        match key.as_str().and_then(|name| name.bytes().rsplit(|&byte| byte == 0).next()) {
            Some(name) if name == field.as_bytes() && contents.is_none() => contents = Some(value),
            Some(b"capacity" | b"stamp") => {}
            _ => return Err(malformed()),
        }
    }
    let contents = contents.ok_or_else(malformed)?;
    match kind {
        Kind::Stack | Kind::Queue => {
            This::<List>::of(&contents).ok_or_else(malformed)?.entries().map(SnapshotReader::into_values)
        }
        Kind::Set => {
            let entries = This::<HashedMap>::of(&contents).ok_or_else(malformed)?.entries()?;
            Ok(Array::list(entries.len(), entries.map(|entry| entry.key)))
        }
        _ => {
            let list = contents.into_array().ok().filter(Array::is_list).ok_or_else(malformed)?;
            if kind == Kind::PriorityQueue { polyfill_nodes(&list) } else { Ok(list) }
        }
    }
}

/// The polyfill's heap, as `[value, priority]` in order of arrival.
fn polyfill_nodes(nodes: &Array) -> Result<Array> {
    let mut items: Vec<(i64, Value)> = vec_with(nodes.len());
    for node in Reader::list_of(nodes)?.iter() {
        let fields = node.as_object().ok_or_else(malformed)?.properties();
        let field = |name| fields.field(name).ok_or_else(malformed);
        items.push((
            field("stamp")?.as_int().ok_or_else(malformed)?,
            Array::pair(field("value")?, field("priority")?).into(),
        ));
    }
    items.sort_unstable_by_key(|(stamp, _)| *stamp);
    Ok(Array::list(items.len(), items.into_iter().map(|(_, item)| item)))
}
