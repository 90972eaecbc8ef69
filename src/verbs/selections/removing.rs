//! Removing the entries that match, from any collection that can change.

use crate::collection::{HasVocabulary, Stage, This, VerbContents};
use crate::engine::{Array, Callable, Method, Rest, Result, Value, methods};
use crate::verbs::build;
use crate::verbs::selections::selecting::{Among, Filter};

/// Keeps what the stage lets through, and counts the others. If it throws, nothing is removed.
fn retain<C: VerbContents>(this: &This<C>, mut stage: impl Stage) -> Result<usize> {
    let snapshot = this.snapshot();
    let kept =
        C::from_plain(this, build(&mut stage, this.reader()?, C::KEYED, this.builder(snapshot.len()))?);
    let removed = snapshot.len() - kept.len();
    // Releasing the stage can run destructors, which must not come between the check and the swap.
    drop(stage);
    if removed > 0 {
        this.keep_only(kept, snapshot)?;
    }
    Ok(removed)
}

pub fn remove_values<C: VerbContents>(this: &This<C>, values: &[Value]) -> Result<usize> {
    retain(
        this,
        Among::new(&this.into(), &Array::list(values.len(), values.iter().map(Value::read)), None, false),
    )
}

pub fn methods<C: VerbContents>() -> Vec<Method> {
    methods! { this: &This<C>;
        fn removeWhere(callback: Callable) -> usize {
            retain(this, Filter { callback: Some(callback), keeps: false })?
        }

        fn removeValue(values: Rest) -> usize {
            remove_values(this, values)?
        }
    }
}
