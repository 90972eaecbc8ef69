//! The links of a Tree. No operation recurses, so any depth is safe.
//!
//! Links are strong in both directions, so that any node keeps its whole tree alive, as with
//! plain PHP objects. The cycle collector frees a tree.

use std::cell::{Cell, RefCell};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use crate::engine::{
    Error, Handle, Instance, Native, NativeClass, Object, Result, Vec, traced, vec_of, vec_with,
};

pub static TREE: NativeClass<Node> = NativeClass::new("Ds\\Tree", ());

/// Advances whenever any node may have got another root.
static EPOCH: AtomicU64 = AtomicU64::new(0);

pub type Tree = Instance<Node>;

traced! {
    #[derive(Default)]
    struct Link {
        target: RefCell<Option<Handle<Node>>>,
    }
}

impl Link {
    fn get(&self) -> Option<Handle<Node>> {
        self.target.borrow().clone()
    }

    /// Returns the old target. Releasing it can start the collector, so that waits until all links agree.
    #[must_use]
    fn replace(&self, target: Option<Handle<Node>>) -> Option<Handle<Node>> {
        self.target.replace(target)
    }
}

traced! {
    #[derive(Default)]
    pub struct Node {
        parent: Link,
        previous: Link,
        next: Link,
        first: Link,
        last: Link,
        child_count: Cell<usize>,
        /// The root, if `note_root` was told it in the epoch that is still current.
        noted_root: Link,
        noted_in: Cell<u64>,
    }
}

impl Node {
    pub fn parent(&self) -> Option<Handle<Node>> {
        self.parent.get()
    }

    pub fn child_count(&self) -> usize {
        self.child_count.get()
    }

    /// The handles are all taken before any is released, so no destructor can come in between.
    pub fn children(&self) -> Vec<Handle<Node>> {
        let mut children = vec_with(self.child_count());
        let mut next = self.first.get();
        while let Some(child) = next {
            next = child.next.get();
            children.push(child);
        }
        children
    }

    pub fn ancestors(&self) -> impl Iterator<Item = Handle<Node>> + use<> {
        std::iter::successors(self.parent(), |ancestor| ancestor.parent())
    }
}

/// What an operation has unlinked, to be released once it is complete.
type Displaced = [Option<Handle<Node>>; 6];

impl Tree {
    pub fn is(&self, other: &Tree) -> bool {
        std::ptr::eq(self, other)
    }

    /// Spares the next call of `root` its climb, so that serializing every node stays linear.
    pub fn note_root(&self, root: &Tree) {
        self.noted_in.set(EPOCH.load(Relaxed));
        drop(self.noted_root.replace(Some(root.into())));
    }

    pub fn root(&self) -> Handle<Node> {
        let noted = self.noted_root.replace(None).filter(|_| self.noted_in.get() == EPOCH.load(Relaxed));
        noted.or_else(|| self.ancestors().last()).unwrap_or_else(|| self.into())
    }

    /// This node and its descendants, parents first and level by level, each with the position of its parent.
    pub fn subtree(&self) -> Vec<(Handle<Node>, usize)> {
        let mut nodes = vec_of([(Handle::from(self), 0)]);
        let mut position = 0;
        while let Some((node, _)) = nodes.get(position) {
            let mut next = node.first.get();
            while let Some(child) = next {
                next = child.next.get();
                nodes.push((child, position));
            }
            position += 1;
        }
        nodes
    }

    /// Walks up from `other` and down from this in step, so it costs the less of the two.
    /// What it has visited goes into `visited`, whose release could run PHP code.
    fn contains(&self, other: &Tree, visited: &mut Vec<Handle<Node>>) -> bool {
        let (mut above, mut below) = (other.parent(), vec_of(self.first.get()));
        while let (Some(ancestor), Some(descendant)) = (&above, below.last()) {
            if ancestor.is(self) {
                break;
            }
            let (up, down) = (ancestor.parent(), [descendant.next.get(), descendant.first.get()]);
            visited.extend(std::mem::replace(&mut above, up).into_iter().chain(below.pop()));
            below.extend(down.into_iter().flatten());
        }
        let found = self.is(other) || above.as_ref().is_some_and(|ancestor| ancestor.is(self));
        visited.extend(above.into_iter().chain(below));
        found
    }

    #[must_use]
    fn unlink(&self) -> Displaced {
        let Some(parent) = self.parent.replace(None) else { return Displaced::default() };
        EPOCH.fetch_add(1, Relaxed);
        let (previous, next) = (self.previous.replace(None), self.next.replace(None));
        let forward =
            previous.as_ref().map_or(&parent.first, |previous| &previous.next).replace(next.clone());
        let backward = next.as_ref().map_or(&parent.last, |next| &next.previous).replace(previous.clone());
        parent.child_count.set(parent.child_count() - 1);
        [Some(parent), previous, next, forward, backward, self.noted_root.replace(None)]
    }

    pub fn detach(&self) {
        drop(self.unlink());
    }

    /// Makes a node that has no parent the last child. No link is displaced.
    fn link(&self, child: &Tree) {
        EPOCH.fetch_add(1, Relaxed);
        let previous = self.last.replace(Some(child.into()));
        let _none = [
            previous.as_ref().map_or(&self.first, |previous| &previous.next).replace(Some(child.into())),
            child.previous.replace(previous),
            child.parent.replace(Some(self.into())),
        ];
        self.child_count.set(self.child_count() + 1);
    }

    pub fn add(&self, child: &Tree) -> Result<()> {
        let mut visited = vec_with(0);
        if (child.child_count() > 0 || child.is(self)) && child.contains(self, &mut visited) {
            return Err(Error::Refused(
                "Cannot add a node to itself or to its own descendant: that would make a cycle".into(),
            )
            .into());
        }
        let _displaced = child.unlink();
        self.link(child);
        Ok(())
    }
}

impl Native for Node {
    type Kind = ();

    fn new((): (), _: bool) -> Self {
        Self::default()
    }

    /// Copies the whole subtree, as a tree of its own. Each `__clone` runs once all are linked.
    fn clone_object(this: &Tree) -> Result<Object> {
        let originals = this.subtree();
        let copies = vec_of(originals.iter().map(|(node, _)| node.bare_sibling(Node::default())));
        for ((_, parent), copy) in originals.iter().zip(&copies).skip(1) {
            copies[*parent].link(copy);
        }
        originals.iter().zip(&copies).rev().try_for_each(|((node, _), copy)| node.copy_members_to(copy))?;
        Ok(copies[0].object())
    }
}
