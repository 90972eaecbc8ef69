//! `Ds\Tree`.

use crate::classes::vocabulary::lazy;
use crate::collection::contents::node::{Node, TREE, Tree};
use crate::collection::protocols::{foreach, iterator, payload};
use crate::collection::stream::pipeline::LAZY;
use crate::collection::{Entry, Input, List, Mutability, PlainContents, Stage};
use crate::engine::{
    Array, Compared, Countable, Declaration, Dumped, Error, Handle, Iterated, Object, Property, Result, Str,
    Traversal, Value, Zend, check_stack, malformed, methods, php_type, traced, vec_of,
};
use crate::method_sets::saving;
use crate::method_sets::saving::Saved;
use crate::store::buffer::Buffer;

const VALUE: &str = "value";

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Up,
    DepthFirst,
    BreadthFirst,
}

traced!(nothing in Direction);

traced! {
    /// A node's relatives are looked up only when the walk moves on from it.
    #[derive(Clone)]
    struct Relatives {
        direction: Direction,
        last_given: Option<Handle<Node>>,
        waiting: Buffer<Handle<Node>, Zend>,
    }
}

impl Stage for Relatives {
    fn next(&mut self, _: &mut Input) -> Result<Option<Entry>> {
        if let Some(node) = &self.last_given {
            match self.direction {
                Direction::Up => node.parent().into_iter().for_each(|parent| self.waiting.push_back(parent)),
                Direction::DepthFirst => {
                    node.children().into_iter().rev().for_each(|child| self.waiting.push_front(child))
                }
                Direction::BreadthFirst => {
                    node.children().into_iter().for_each(|child| self.waiting.push_back(child))
                }
            }
        }
        self.last_given = self.waiting.pop_front();
        Ok(self.last_given.as_ref().map(|node| Entry::of(node.object())))
    }
}

fn relatives(this: &Tree, direction: Direction) -> Result<Object> {
    let is_included = direction != Direction::Up;
    let waiting = Buffer::from_exact(is_included.then(|| this.into()).into_iter());
    lazy::generated(
        LAZY.class(),
        Relatives { direction, last_given: (!is_included).then(|| this.into()), waiting },
    )
}

fn node_argument(value: &Value) -> Result<&Tree> {
    Tree::of(value).ok_or_else(|| Error::argument_type(1, "Ds\\Tree", value))
}

fn children(this: &Tree) -> Array {
    let children = this.children();
    Array::list(children.len(), children.iter().map(|child| child.object().into()))
}

/// The value and a subclass's properties.
fn own_fields(this: &Tree) -> Result<Array> {
    check_stack()?;
    let object = this.object();
    let mut fields = Array::record([(VALUE, object.stored_property(&Str::new(VALUE.as_bytes())).into())]);
    payload::add_properties(&mut fields, &object, &["value"]);
    Ok(fields)
}

impl Saved for Node {
    /// The root lists the whole tree flat, and any other node just brings its root along, so the
    /// payload is shallow however deep the tree is.
    fn to_payload(this: &Tree) -> Result<Array> {
        let mut payload = own_fields(this)?;
        if this.parent().is_some() {
            payload.set_field("root", this.root().object().into());
            return Ok(payload);
        }
        let nodes = this.subtree();
        let descendants = &nodes[1..];
        descendants.iter().for_each(|(node, _)| node.note_root(this));
        payload.set_field(
            "descendants",
            Array::list(descendants.len(), descendants.iter().map(|(node, _)| node.object().into())).into(),
        );
        payload.set_field(
            "parents",
            Array::list(descendants.len(), descendants.iter().map(|(_, parent)| (*parent).into())).into(),
        );
        Ok(payload)
    }

    fn restore(this: &Tree, data: &Array) -> Result<()> {
        let list = |field| {
            data.field(field)
                .map(|list| list.into_array().ok().filter(Array::is_list).ok_or_else(malformed))
                .transpose()
        };
        let (nodes, parents) =
            match (list("descendants")?, list("parents")?, list("children")?, data.field("root")) {
                (Some(nodes), Some(parents), None, None) if nodes.len() == parents.len() => {
                    (nodes, vec_of(parents.values()))
                }
                (None, None, Some(children), None) => {
                    (children.clone(), vec_of(children.values().map(|_| 0_i64.into())))
                }
                (None, None, None, Some(root)) if Tree::of(&root).is_some() => (Array::empty(), vec_of([])),
                _ => return Err(malformed()),
            };
        let object = this.object();
        let known = ["value", "descendants", "parents", "children", "root"];
        let value =
            data.field("value").filter(|_| data.get(&0_i64.into()).is_none()).ok_or_else(malformed)?;
        payload::items(data, &object, &known)?;
        object.restore_properties(&Array::record([(VALUE, value)]))?;
        let mut linked = vec_of([Handle::from(this)]);
        for (node, parent) in nodes.values().zip(parents) {
            let node = Tree::of(&node).filter(|node| node.parent().is_none()).ok_or_else(malformed)?;
            parent
                .as_int()
                .and_then(|parent| linked.get(parent as usize))
                .ok_or_else(malformed)?
                .add(node)?;
            linked.push(node.into());
        }
        Ok(())
    }
}

impl Countable for Node {
    fn count(&self) -> usize {
        self.child_count()
    }
}

impl Iterated for Node {
    fn iterate(this: &Tree) -> Result<Traversal> {
        Ok(foreach::over_snapshot(children(this).into(), false))
    }
}

impl Dumped for Node {
    fn dump(this: &Tree) -> Result<Array> {
        Ok(Array::record([("children", children(this).into())]))
    }

    fn export(this: &Tree) -> Result<Array> {
        let mut fields = own_fields(this)?;
        fields.set_field("children", children(this).into());
        Ok(fields)
    }
}

/// The same shape below, with `==` nodes. What is above does not count.
impl Compared for Node {
    fn loosely_equals(this: &Tree, other: &Tree) -> Result<bool> {
        let (ours, theirs) = (this.subtree(), other.subtree());
        for ((a, a_parent), (b, b_parent)) in ours.iter().zip(&theirs).skip(1) {
            if a_parent != b_parent
                || a.class() != b.class()
                || !a.object().has_equal_properties(&b.object())?
            {
                return Ok(false);
            }
        }
        Ok(ours.len() == theirs.len())
    }
}

pub fn declare() {
    let methods = methods! { this: &Tree;
        fn __construct(value: &Value = null) {
            this.object().assign_property(VALUE, value)?
        }

        fn add(child: &Value as "Ds\\Tree") -> Value as "Ds\\Tree" {
            this.add(node_argument(child)?)?;
            child.read()
        }

        fn remove(child: &Value as "Ds\\Tree") -> bool {
            let child = node_argument(child)?;
            child.parent().filter(|parent| parent.is(this)).inspect(|_| child.detach()).is_some()
        }

        fn detach() -> Object {
            this.detach();
            this.object()
        }

        fn parent() -> Option<Object> as "?Ds\\Tree" {
            this.parent().map(|parent| parent.object())
        }

        fn root() -> Object as "Ds\\Tree" {
            this.root().object()
        }

        fn children() -> Object as "Ds\\Vector" {
            PlainContents::from(List::from_values(this.child_count(), children(this).values())).into_object(Mutability::Mutable)
        }

        fn isLeaf() -> bool {
            this.child_count() == 0
        }

        fn depth() -> usize {
            this.ancestors().count()
        }

        fn ancestors() -> Object as "Ds\\Lazy" {
            relatives(this, Direction::Up)?
        }

        fn depthFirst() -> Object as "Ds\\Lazy" {
            relatives(this, Direction::DepthFirst)?
        }

        fn breadthFirst() -> Object as "Ds\\Lazy" {
            relatives(this, Direction::BreadthFirst)?
        }

        fn count() -> usize {
            this.child_count()
        }

        fn getIterator() -> Object as "Traversable" {
            iterator::over(Node::iterate(this)?)
        }

        fn jsonSerialize() -> Value {
            check_stack()?;
            let mut fields = Array::record([(VALUE, Value::NULL)]);
            this.object().public_properties()?.entries().for_each(|(name, value)| drop(fields.replace(&name, value)));
            if fields.field("children").is_some() {
                let class = this.class();
                Err(Error::Value(format!("Cannot convert {class} to JSON: its property $children would hide the children")))?;
            }
            fields.set_field("children", children(this).into());
            fields.into()
        }
    };
    Declaration::native(|| &TREE)
        .implements(&["IteratorAggregate", "Countable", "JsonSerializable"])
        .property(Property::Typed("value", php_type!("mixed")))
        .with_count()
        .with_iteration()
        .with_dumps()
        .with_equality()
        .methods([methods, saving::methods::<Node>(), saving::debug_info::<Node>()].concat())
        .register();
}
