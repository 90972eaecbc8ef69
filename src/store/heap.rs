//! Heap order in two steps: decide where an item belongs, then move it.
//!
//! Deciding only reads, so a comparison can fail or run foreign code while the heap stays whole.
//! `ARITY` is the number of children of a node.

#[inline]
pub const fn parent<const ARITY: usize>(position: usize) -> usize {
    (position - 1) / ARITY
}

/// Where an item at `from` comes to rest, passing each ancestor that it `outranks`.
#[inline]
pub fn rise<const ARITY: usize, E>(
    from: usize,
    mut outranks: impl FnMut(usize) -> Result<bool, E>,
) -> Result<usize, E> {
    let mut position = from;
    while position > 0 && outranks(parent::<ARITY>(position))? {
        position = parent::<ARITY>(position);
    }
    Ok(position)
}

/// Where an item at `from` comes to rest among `len`, passing each best child that outranks it.
///
/// `outranks(a, b)` compares positions, with `None` for the item. The leftmost child wins a tie.
#[inline]
pub fn sink<const ARITY: usize, E>(
    from: usize,
    len: usize,
    mut outranks: impl FnMut(usize, Option<usize>) -> Result<bool, E>,
) -> Result<usize, E> {
    let mut position = from;
    loop {
        let first = position * ARITY + 1;
        if first >= len {
            return Ok(position);
        }
        let mut best = first;
        for child in first + 1..len.min(first + ARITY) {
            best = std::hint::select_unpredictable(outranks(child, Some(best))?, child, best);
        }
        if !outranks(best, None)? {
            return Ok(position);
        }
        position = best;
    }
}

/// Moves the item at `from` to its ancestor or descendant `to`, shifting those between.
/// `placed` hears of each item's new position.
#[inline]
pub fn settle<const ARITY: usize, T>(
    items: &mut [T],
    from: usize,
    to: usize,
    mut placed: impl FnMut(&T, usize),
) {
    let (top, mut position) = (from.min(to), from.max(to));
    while position != top {
        let above = parent::<ARITY>(position);
        items.swap(position, if to < from { above } else { from });
        placed(&items[position], position);
        position = above;
    }
    placed(&items[top], top);
}

/// Removes the top of a heap whose comparison cannot disturb it. The rest is `items[..len - 1]`.
#[inline]
pub fn retire_top<const ARITY: usize, T, E>(
    items: &mut [T],
    mut outranks: impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<(), E> {
    let Some(last) = items.len().checked_sub(1) else { return Ok(()) };
    let to = sink::<ARITY, E>(0, last, |a, b| outranks(&items[a], &items[b.unwrap_or(last)]))?;
    items.swap(0, last);
    settle::<ARITY, T>(items, 0, to, |_, _| ());
    Ok(())
}
